"""Click's own messages, from our catalogue. Click ships no translations and has no hook for any."""

from click import core, decorators, exceptions, formatting, parser, types

from scoring.language import Translator

_ = Translator(__package__)

_WORDS = (
    _.later("Aborted!"),
    _.later("Usage:"),
    _.later("Options"),
    _.later("Commands"),
    _.later("Positional arguments"),
    _.later("Show this message and exit."),
    _.later("required"),
    _.later("default: {default}"),
    _.later("Error: {message}"),
    _.later("Try '{command} {option}' for help."),
    _.later("Missing command."),
    _.later("Missing argument"),
    _.later("Missing option"),
    _.later("No such option {name!r}."),
    _.later("No such command {name!r}."),
    _.later("Did you mean {possibility}?"),
    _.later("(Did you mean one of: {possibilities}?)"),
    _.later("Got unexpected extra argument ({args})"),
    _.later("Got unexpected extra arguments ({args})"),
    _.later("Invalid value: {message}"),
    _.later("Invalid value for {param_hint}: {message}"),
    _.later("Option {name!r} does not take a value."),
    _.later("Option {name!r} requires an argument."),
    _.later("Option {name!r} requires {nargs} arguments."),
    _.later("Argument {name!r} takes {nargs} values."),
    _.later("Choose from:\n\t{choices}"),
    _.later("{value!r} is not {choice}."),
    _.later("{value!r} is not one of {choices}."),
    _.later("file"),
    _.later("directory"),
    _.later("path"),
    _.later("{name} {filename!r} is a file."),
    _.later("{name} {filename!r} is a directory."),
    _.later("{name} {filename!r} is not readable."),
    _.later("{name} {filename!r} does not exist."),
)
_BY_TEXT = {word.text: word for word in _WORDS}


def _gettext(text: str) -> str:
    return str(_BY_TEXT.get(text, text))


def _ngettext(one: str, many: str, n: int) -> str:
    return _gettext(one if n == 1 else many)


def translate_click() -> None:
    for module in (core, decorators, exceptions, formatting, parser, types):
        vars(module).update(_=_gettext, ngettext=_ngettext)
