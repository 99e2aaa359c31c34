from tui.widgets.screen import DeskScreen


class WelcomeScreen(DeskScreen):
    def back(self) -> None:
        self.desk.perform("quit")
