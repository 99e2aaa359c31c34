from collections.abc import Iterable
from functools import partial

from tui.actions import ACTIONS
from tui.keys import ON_THE_ROUND, Key
from tui.widgets.screen import DeskScreen


class RoundScreen(DeskScreen):
    def keys(self) -> Iterable[Key]:
        for name, key in ON_THE_ROUND.items():
            action = ACTIONS[name]
            yield Key(key, str(action.label), partial(self.desk.perform, name), str(action.about))

    def back(self) -> None:
        self.desk.perform("quit")
