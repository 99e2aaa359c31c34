"""The folder that a run writes into. A manifest there says which files are that run's to replace."""

import hashlib
import json
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import NamedTuple, TextIO

from certificates.filenames import as_disks_compare
from scoring.language import Refusal, Translator
from scoring.rulebook import Rulebook

_ = Translator(__package__)

PRIVATE = "private"
"""The one folder that holds postal and e-mail addresses."""

_RUNS = ("print", "publish")
_ABANDONED_SECONDS = 60

Progress = Callable[[int, int], None]
"""Takes how many files are done, and how many there are."""


class Product(NamedTuple):
    path: str  # inside the folder, with forward slashes
    make: Callable[[], bytes]


@dataclass
class Delivered:
    """What a run did."""

    folder: Path
    written: list[str] = field(default_factory=list)  # those that were already right too
    removed: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def count(self, subfolder: str) -> int:
        return sum(path.startswith(f"{subfolder}/") for path in self.written)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Folder:
    """The manifest has a JSON line for each file, added before the file is written.

    So a run that is cut short leaves nothing that the next one would take for somebody else's.
    """

    def __init__(self, root: Path, run: str, rulebook: Rulebook, *, invented: bool = False) -> None:
        self.root = root
        self._manifest = root / f".arbitro-{run}"
        self._draft = root / f".arbitro-{run}.{os.getpid()}.new"  # two runs at once must not swap their files
        self._event = f"{rulebook.id} {rulebook.year}" + " (demo)" * invented
        self._ours: dict[str, set[str]] = {}  # each path, and the digests that it has had from us
        self._delivered = Delivered(root)
        if root.exists() and not root.is_dir():
            raise Refusal(_("{path} is a file. Name a folder.", path=root))
        for manifest in (root / f".arbitro-{own}" for own in _RUNS):
            for event, path, digest in self._remembered(manifest):
                if event != self._event:
                    text = _(
                        "{path} holds the files of another event, {event}. Choose another folder.",
                        path=root,
                        event=event,
                    )
                    raise Refusal(text)
                if manifest == self._manifest:
                    self._ours.setdefault(path, set()).add(digest)

    def _remembered(self, manifest: Path) -> Iterator[tuple[str, str, str]]:
        text = manifest.read_text("utf-8", "replace") if manifest.is_file() else ""
        for line in text.splitlines():
            # A power cut may have left half a line.
            with suppress(ValueError, TypeError):
                event, path, digest = map(str, json.loads(line))
                if (self.root / path).parent.resolve().is_relative_to(self.root.resolve()):
                    yield event, path, digest

    def fill(self, products: Sequence[Product], progress: Progress | None = None) -> Delivered:
        """Leaves these files, and none of the earlier run's others."""
        try:
            self.root.mkdir(parents=True, exist_ok=True)
            self._sweep()
            return self._fill(products, progress)
        except OSError as error:
            # A full disk names no file, and the manifest and the draft mean nothing to the user.
            if error.filename in (None, str(self._manifest), str(self._draft)) and not error.filename2:
                error.filename = str(self.root)
            raise

    def _sweep(self) -> None:
        """Removes the drafts that a power cut left behind."""
        with suppress(OSError):
            for draft in self.root.glob(f"{self._manifest.name}.*new"):
                if abs(time.time() - draft.stat().st_mtime) > _ABANDONED_SECONDS:
                    draft.unlink()

    def _fill(self, products: Sequence[Product], progress: Progress | None) -> Delivered:
        # First, because a name that changes only in case may be the same file.
        for path in sorted(self._ours.keys() - {product.path for product in products}):
            self._remove(path)
        with self._manifest.open("a", encoding="utf-8") as manifest:
            manifest.write("\n")
            for done, product in enumerate(products, 1):
                self._write(product.path, product.make(), manifest)
                if progress:
                    progress(done, len(products))
        lines = [
            self._line(path, digest) for path in sorted(self._ours) for digest in sorted(self._ours[path])
        ]
        self._replace(self._manifest, "".join(lines).encode())
        return self._delivered

    def strangers(self, subfolder: str) -> list[Path]:
        """What a subfolder holds that no run of ours put there."""
        folder, ours = self.root / subfolder, {as_disks_compare(path) for path in self._ours}
        found = sorted(folder.iterdir()) if folder.is_dir() else []
        return [file for file in found if as_disks_compare(f"{subfolder}/{file.name}") not in ours]

    def _line(self, path: str, digest: str) -> str:
        return json.dumps([self._event, path, digest]) + "\n"

    def _present(self, path: str) -> str | None:
        """The digest of what is there: None for nothing, and "" for what is no plain file."""
        file = self.root / path
        if not os.path.lexists(file):
            return None
        return _digest(file.read_bytes()) if file.is_file() and not file.is_symlink() else ""

    def _is_ours(self, path: str, present: str) -> bool:
        # A file that was being written when the power went may come back empty.
        return path in self._ours and present in {*self._ours[path], _digest(b"")}

    def _write(self, path: str, content: bytes, manifest: TextIO) -> None:
        file, digest = self.root / path, _digest(content)
        try:
            present = self._present(path)
            if present not in (None, digest) and not self._is_ours(path, present or ""):
                self._delivered.refusals.append(_in_the_way(file, changed=path in self._ours))
                return
            manifest.write(self._line(path, digest))
            manifest.flush()
            if present != digest:
                file.parent.mkdir(parents=True, exist_ok=True)
                self._replace(file, content)
        except (PermissionError, FileExistsError, NotADirectoryError):
            self._delivered.refusals.append(_locked(file))
            return
        self._ours[path] = {digest}
        self._delivered.written.append(path)

    def _replace(self, file: Path, content: bytes) -> None:
        try:
            self._draft.write_bytes(content)
            self._draft.replace(file)
        finally:
            self._draft.unlink(missing_ok=True)

    def _remove(self, path: str) -> None:
        file = self.root / path
        try:
            if (present := self._present(path)) is not None:
                if not self._is_ours(path, present):
                    text = _(
                        "{path} no longer belongs with these results, but somebody has changed it, "
                        "so it was left. Move it away or delete it.",
                        path=file,
                    )
                    self._delivered.refusals.append(text)
                    return
                file.unlink()
                self._delivered.removed.append(path)
        except PermissionError:
            self._delivered.refusals.append(_locked(file))
            return
        del self._ours[path]
        for parent in PurePosixPath(path).parents[:-1]:
            with suppress(OSError):
                (self.root / parent).rmdir()


def _in_the_way(file: Path, *, changed: bool) -> str:
    if changed:
        return _(
            "Somebody has changed {path}, so it was left as it is. Move it away, and try again.", path=file
        )
    return _(
        "{path} is not a file that arbitro wrote, so it was left as it is. Move it away, and try again.",
        path=file,
    )


def _locked(file: Path) -> str:
    return _(
        "{path} could not be brought up to date. Close it if it is open, check that its folder "
        "can be written, and try again.",
        path=file,
    )
