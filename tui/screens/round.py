from tui.widgets.screen import DeskScreen


class RoundScreen(DeskScreen):
    def back(self) -> None:
        self.desk.perform("quit")
