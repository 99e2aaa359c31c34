"""What can go wrong with a disk or an event file, in words that name the cause and the fix."""

import errno
import os
import re
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scoring.language import Refusal, Translator

_ = Translator(__package__)

_FULL = _.later("the disk is full. Free some space, or use another disk, and try again.")
_READ_ONLY = _.later(
    "it is read-only, or you lack permission. Lift the protection, or use a folder of your own."
)
_BUSY = _.later("another program is using it. Close that program, or let it finish, and try again.")
_GONE = _.later("it is not there. Check the name; if it is on a USB stick, plug the stick in.")
_FAILING = _.later("the disk failed, or was unplugged. Check that it is plugged in and has free space.")
_BAD_NAME = _.later("this disk does not take such a name. Choose a short one, of letters and digits.")
_NO_FOLDER = _.later("a file stands where a folder is needed. Choose another name.")
_A_FOLDER = _.later("it is a folder, and a file is needed. Give a file's name.")

_SYSTEM_CAUSES = {
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), _FULL),
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EROFS), _READ_ONLY),
    **dict.fromkeys((errno.ENOENT, errno.ENODEV, errno.ENXIO), _GONE),
    **dict.fromkeys((errno.ENAMETOOLONG, errno.EINVAL, errno.EILSEQ), _BAD_NAME),
    **dict.fromkeys((errno.ENOTDIR, errno.EEXIST), _NO_FOLDER),
    errno.EISDIR: _A_FOLDER,
    errno.EBUSY: _BUSY,
    errno.EIO: _FAILING,
}
# Python reports all of these as a lack of permission: a drive with no disk, a sharing and a lock violation.
_WINDOWS_CAUSES = {21: _GONE, 32: _BUSY, 33: _BUSY}
_SQLITE_CAUSES = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_IOERR: _FAILING,
}
_LITTLE_ROOM = 64 * 1024


def command_line(*words: object) -> str:
    """To be typed as it stands. Double quotes work in every shell, those of Windows too."""
    quoted = (own if re.fullmatch(r"[\w./:\\-]+", own) else f'"{own}"' for own in map(str, words))
    return " ".join(["arbitro", *quoted])


class FileTrouble(Refusal):
    """The event file itself cannot be used, so there is no point in going on to the next item."""


class Damaged(FileTrouble):
    def __init__(self, path: Path) -> None:
        text = _(
            "{path} is damaged or cut short, and was left as it is. "
            "Bring back its latest backup with `{command}`, or ask for another copy.",
            path=path,
            command=command_line("restore", path, "latest"),
        )
        super().__init__(text)


def vanished(path: Path) -> FileTrouble:
    return FileTrouble(
        _(
            "{path} is no longer there, so nothing more can be saved. "
            "Plug the USB stick in again, or put the file back where it was.",
            path=path,
        )
    )


def replaced(path: Path) -> FileTrouble:
    return FileTrouble(
        _(
            "{path} was replaced by another file while it was open, so nothing more can be saved. "
            "Open it again, and merge the latest backup into it.",
            path=path,
        )
    )


def cause_of(error: OSError) -> str:
    """Why a file could not be read or written, and the fix. It follows the file's name and a colon."""
    cause = _WINDOWS_CAUSES.get(getattr(error, "winerror", 0)) or _SYSTEM_CAUSES.get(error.errno or 0)
    return str(cause or _("the system could not use it ({error}).", error=error.strerror or error))


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    """Turns a failure of the disk or of the file into a refusal."""
    try:
        yield
    except OSError as error:
        raise FileTrouble(f"{path}: {cause_of(error)}") from error
    except sqlite3.DatabaseError as error:
        raise explained(error, path) from error


def explained(error: sqlite3.DatabaseError, path: Path) -> Exception:
    """The refusal for SQLite's error; or the error itself, when the fault is the program's."""
    full_code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_MISUSE)
    code = full_code & 0xFF
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return Damaged(path)
    if full_code == sqlite3.SQLITE_READONLY_DBMOVED:
        return vanished(path)
    if code == sqlite3.SQLITE_CANTOPEN:
        return FileTrouble(f"{path}: {_why_unopened(path)}")
    if code == sqlite3.SQLITE_IOERR and _nearly_full(path):
        code = sqlite3.SQLITE_FULL
    return FileTrouble(f"{path}: {_SQLITE_CAUSES[code]}") if code in _SQLITE_CAUSES else error


def _why_unopened(path: Path) -> object:
    """SQLite does not say why it could not open a file, or the rollback journal beside it."""
    if not os.path.isdir(path.parent):  # noqa: PTH112 - `Path.is_dir` raises on a name that is too long
        return _GONE
    if _nearly_full(path):
        return _FULL
    return _BAD_NAME if len(os.fsencode(path.name)) > 240 or len(str(path.absolute())) > 240 else _READ_ONLY


def _nearly_full(path: Path) -> bool:
    with suppress(OSError):
        return shutil.disk_usage(path.parent).free < _LITTLE_ROOM
    return False
