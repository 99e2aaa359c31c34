from string import Formatter

import pytest

from tools.catalogue import ROOT, folders, messages, stored

FOLDERS = pytest.mark.parametrize("folder", folders(), ids=lambda folder: folder.relative_to(ROOT).as_posix())


def placeholders(*forms):
    return {name for form in forms for _text, name, _spec, _conversion in Formatter().parse(form) if name}


@FOLDERS
def test_every_message_has_its_spanish_and_none_is_left_over(folder):
    translated = {entry.msgid: entry.msgid_plural for entry in stored(folder).translated_entries()}
    assert translated == messages(folder)


@FOLDERS
def test_the_spanish_gives_the_same_facts(folder):
    differing = [
        entry.msgid
        for entry in stored(folder).translated_entries()
        if placeholders(entry.msgid, entry.msgid_plural)
        != placeholders(entry.msgstr, *entry.msgstr_plural.values())
    ]
    assert differing == []
