"""Brings each folder's `es.po` into line with the code beside it.

    python -m tools.catalogue FOLDER...          lists the messages that have no Spanish yet, numbered
    python -m tools.catalogue FOLDER --fill      reads `NUMBER text` lines for them from standard input

A plural's two forms are written `one || many`, and a line break `\\n`.
"""

import argparse
import ast
import sys
from pathlib import Path

import polib

ROOT = Path(__file__).parent.parent
PACKAGES = ("scoring", "transcription", "certificates", "tui")

_METADATA = {
    "Language": "es",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=2; plural=(n != 1);",
}


def folders() -> list[Path]:
    return sorted({file.parent for package in PACKAGES for file in (ROOT / package).rglob("*.py")})


def messages(folder: Path) -> dict[str, str]:
    """Each message in a folder's code, with its plural form or ""."""
    found: dict[str, str] = {}
    for file in sorted(folder.glob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and (name := ast.unparse(node.func)) in (
                "_",
                "_.later",
                "_.plural",
            ):
                forms = node.args[: 2 if name == "_.plural" else 1]
                texts = [
                    form.value
                    for form in forms
                    if isinstance(form, ast.Constant) and isinstance(form.value, str)
                ]
                if len(texts) < len(forms):
                    raise ValueError(f"{file}, line {node.lineno}: a message must be a literal string")
                found[texts[0]] = found.get(texts[0]) or "".join(texts[1:])
    return found


def stored(folder: Path) -> polib.POFile:
    file = folder / "es.po"
    return polib.pofile(str(file)) if file.exists() else polib.POFile()


def updated(folder: Path) -> polib.POFile:
    old = {(entry.msgid, entry.msgid_plural): entry for entry in stored(folder)}
    catalogue = polib.POFile(wrapwidth=110)
    catalogue.metadata = _METADATA
    for text, plural in sorted(messages(folder).items()):
        blank = polib.POEntry(msgid=text, msgid_plural=plural, msgstr_plural={0: "", 1: ""} if plural else {})
        catalogue.append(old.get((text, plural), blank))
    return catalogue


def _fill(missing: list[polib.POEntry]) -> None:
    for line in filter(str.strip, sys.stdin):
        number, text = line.rstrip("\n").replace("\\n", "\n").replace("\\t", "\t").split(" ", 1)
        entry = missing[int(number) - 1]
        if entry.msgid_plural:
            entry.msgstr_plural = dict(enumerate(text.split(" || ")))
        else:
            entry.msgstr = text


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="*", type=Path, default=folders())
    parser.add_argument("--fill", action="store_true")
    options = parser.parse_args()
    for folder in options.folders:
        catalogue = updated(folder)
        if options.fill:
            _fill(catalogue.untranslated_entries())
        if catalogue:
            catalogue.save(str(folder / "es.po"))
        for number, entry in enumerate(catalogue.untranslated_entries(), 1):
            if number == 1:
                print(f"# {folder}")
            print(number, " || ".join(filter(None, (entry.msgid, entry.msgid_plural))).replace("\n", "\\n"))


if __name__ == "__main__":
    main()
