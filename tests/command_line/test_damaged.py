import pytest

from tui.screens.opening import open_file


@pytest.mark.parametrize("left", [b"", b"SQLite format 3\0", b"another file's sectors" * 99])
def test_the_refusal_gives_the_command_that_mends_it(path, arbitro, left):
    before = arbitro("results", path)
    arbitro("backup", path)
    path.write_bytes(left)
    status, _out, err = arbitro("results", path)
    assert status == 1
    assert f'`arbitro restore "{path}" latest`' in err
    assert arbitro("restore", path, "9" * 5000).status == 1
    assert arbitro("restore", path, "latest").status == 0
    assert arbitro("results", path) == before


def test_the_desk_opens_on_its_offer_to_restore(path, arbitro, monkeypatch):
    path.write_bytes(path.read_bytes()[:5000])
    desks = []
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("tui.app.Desk.run", lambda desk: desks.append(desk))
    assert arbitro(path).status == 0
    [desk] = desks
    assert desk.sitting is None
    assert (desk._start.func, desk._start.keywords) == (open_file, {"path": path})
