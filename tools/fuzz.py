"""Feeds the readers mangled logs: `python -m tools.fuzz --count 100000 --seed 1`.

No input may raise, take long, give a line that cannot be stored, or lose a contact without a word.
It takes its samples from the tests, so it runs from a checkout with the test dependencies.
"""

import argparse
import json
import random
import re
import sys
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from scoring.language import Refusal
from scoring.records import Line
from scoring.rulebook import Rulebook, builtin_names, builtin_text, parse_rulebook
from transcription.readers.reading import Reading, Setting, Source
from transcription.readers.recognition import Finding, read_file
from transcription.store.encoding import header_from, lines_from, log_bytes

_SECONDS = 3
_WITNESS = "ZZ9ZZZ"
_WORD = re.compile(rb"[^\s;,|<>]+")
_PIECES = (
    *(
        "QSO:",
        "X-QSO:",
        "END-OF-LOG:",
        "START-OF-LOG:",
        "CALLSIGN:",
        "Indicativo:",
        "Banda:",
        "Fecha:",
        "SWL",
    ),
    *(
        "<EOR>",
        "<EOH>",
        "<CALL:9999>",
        "<CALL:0>",
        "<a:1>",
        "<tr>",
        "<td colspan=999>",
        "&#99999999999;",
        "{",
        "}",
    ),
    *(
        "\n",
        "\r",
        "\t",
        " ",
        ";",
        ",",
        "|",
        '"',
        '""',
        ">",
        ":",
        "/",
        "-",
        ".",
        "?",
        "\\",
        "\0",
        "\x1b[2J",
        "[/b]",
    ),
    *(
        "0",
        "1",
        "59",
        "599",
        "2400",
        "9999-99-99",
        "31/12/9999",
        "0001-01-01",
        "1e999",
        "9" * 5000,
        "A" * 300,
    ),
    *(
        "²",
        "٣",
        "Ø",
        "ß",
        "İ",
        "\u202e",
        "\ufeff",
        "\u2028",
        "\ud7ff",
        "=?x?b?=",
        "--",
        "CO2ZZB",
        "IN80DK",
        "VGM-086",
    ),
)


class Fault(NamedTuple):
    number: int
    what: str
    content: bytes


class _Sample(NamedTuple):
    content: bytes
    pack: Callable[[bytes], bytes] = bytes  # wraps it after it is mangled
    witness: bytes = b""  # a sound contact, put in among the mangled ones


def _samples() -> list[_Sample]:
    files = import_module("tests.intake.files")
    ways = [
        content.encode() if isinstance(content, str) else content
        for kind in ("cabrillo", "adif", "tables", "sheets", "mail")
        for content in import_module(f"tests.intake.test_{kind}").SAVED.values()
    ]
    cabrillo, table, sheet = (
        text.encode() for text in (files.CABRILLO, files.delimited(files.TABLE), files.SHEET)
    )
    adif = files.adif(*files.adif_records()).encode()
    witnessed = [
        _Sample(cabrillo, witness=f"QSO: 7030 CW 2026-03-01 2005 CO3ZZA 599 PM {_WITNESS} 599 PZ".encode()),
        _Sample(table, witness=f"40;01/03/2026;20:05;599;{_WITNESS};599;PZ".encode()),
        _Sample(sheet, witness=f"40 01/03/2026 20:05 599 {_WITNESS} 599 PZ".encode()),
        _Sample(adif, witness=f"<CALL:6>{_WITNESS} <QSO_DATE:8>20260301 <TIME_ON:4>2005 <EOR>".encode()),
    ]
    packed = [
        _Sample(files.mail(files.CABRILLO, {"a.zip": files.zipped({"a.csv": table})})),
        _Sample(files.zipped({"a.log": cabrillo, "b.adi": adif}, 0)),
        _Sample(cabrillo, lambda content: files.mail(files={"a.log": content})),
        _Sample(table, lambda content: files.zipped({"a.csv": content})),
    ]
    # A workbook takes a process to read, so one in six of them is enough.
    quick = [own for at, own in enumerate(ways) if b"xl/" not in own or at % 6 == 0]
    return [*map(_Sample, quick), *witnessed * 25, *packed * 6]


def _mangled(content: bytes, chance: random.Random) -> bytes:
    for _turn in range(chance.choice((1, 1, 2, 3, 8))):
        at = chance.randrange(len(content) + 1)
        end = min(at + chance.choice((1, 1, 2, 5, 40)), len(content))
        piece = chance.choice(_PIECES).encode()
        words, lines = re.split(rb"([ ;\n])", content), content.split(b"\n")
        words[chance.randrange(len(words))] = chance.choice((piece, b"", chance.choice(words)))
        lines.insert(chance.randrange(len(lines)), lines.pop(chance.randrange(len(lines))))
        content = chance.choice(
            (
                content[:at] + piece + content[at:],
                content[:at] + piece * chance.choice((2, 30, 400)) + content[at:]
                if len(piece) < 20
                else content,
                content[:at] + content[end:],
                content[:at] + chance.randbytes(end - at) + content[end:],
                content[:end] + content[at:],
                content[: max(at, len(content) // 2)],
                b"".join(words),
                b"".join(words),
                b"\n".join(lines),
            )
        )
    return content


def _scrambled(content: bytes, vocabulary: list[bytes], chance: random.Random) -> bytes:
    """Rows of the words that readers look for, in no order: they reach what random bytes never do."""
    words = [*chance.sample(vocabulary, 6), *_WORD.findall(content[:2000]), b"x", b"X", b""]
    words = chance.choices(words, k=chance.choice((4, 12, 40))) + [b"x", b""] * chance.randrange(3)
    between = chance.choice((b" ", b"  ", b";", b"\t", b",", b"|", b"\n"))
    lines = content.split(b"\n") if chance.random() < 0.7 else []
    for _row in range(chance.choice((1, 3, 20))):
        row = between.join(chance.choices(words, k=chance.randint(1, 10)))
        lines.insert(chance.randint(0, len(lines)), row)
    return b"\n".join(lines)


def _with_witness(content: bytes, witness: bytes, chance: random.Random) -> tuple[bytes, int]:
    lines = content.split(b"\n")
    at = max(len(lines) - chance.choice((1, 2, 3)), 0)
    before = b"\n".join([*lines[:at], b""])
    number = len(re.findall(rb"\r\r\n|\r\n|[\r\n]|\xe2\x80[\xa8\xa9]|\xc2\x85", before)) + 1
    return b"\n".join([*lines[:at], witness, *lines[at:]]), number


def _as_stored(lines: tuple[Line, ...]) -> list[Line]:
    """A whole line's text is kept only in its file."""
    return [line if line.marks else line._replace(text="") for line in lines]


def _flaws(findings: list[Finding], rulebook: Rulebook, witness: int) -> Iterator[str]:
    readings = [found for _source, found in findings if isinstance(found, Reading)]
    if not findings:
        yield "nothing was said of the file"
    for reading in readings:
        body = json.loads(log_bytes(1, reading.form, reading.header, reading.lines))
        header, lines = header_from(body["header"]), lines_from(body["lines"])
        if (header, _as_stored(lines)) != (reading.header, _as_stored(reading.lines)):
            yield "the log does not come back the same from storage"
        if any({len(line.sent), len(line.received)} != {len(rulebook.exchange)} for line in reading.lines):
            yield "an exchange has the wrong number of fields"
    if witness and len(readings) == len(findings):
        kept = any(_WITNESS in line.text.upper() for own in readings for line in own.lines)
        named = any(
            witness in note.lines for own in readings for note in own.notes if note.level == "warning"
        )
        if not (kept or named):
            yield f"the contact on line {witness} was dropped in silence"


def fuzz(seed: int, count: int) -> tuple[Counter[str], list[Fault]]:
    """How the inputs came out, and the faults."""
    chance, samples = random.Random(seed), _samples()
    rulebooks = [
        parse_rulebook(builtin_text(name), None if "\ndates" in builtin_text(name) else 2026)
        for name in builtin_names()
    ]
    rulebooks += [own for own in rulebooks if own.listeners] * 3
    texts = [own.content for own in samples if b"\0" not in own.content]
    vocabulary = sorted({word for text in texts for word in _WORD.findall(text)})
    outcomes: Counter[str] = Counter()
    faults = []
    for number in range(count):
        sample, rulebook = chance.choice(samples), chance.choice(rulebooks)
        content, witness = _mangled(sample.content, chance), 0
        if number % 3 == 0:
            content = _scrambled(chance.choice(texts), vocabulary, chance)
        elif sample.witness:
            content, witness = _with_witness(content, sample.witness, chance)
        content, start = sample.pack(content), time.process_time()
        try:
            findings = read_file(Source("sent", content), Setting(rulebook, chance.choice((None, None, 1))))
            flaws = list(_flaws(findings, rulebook, witness))
            outcomes["refused" if any(isinstance(own.found, Refusal) for own in findings) else "read"] += 1
        except Exception:
            flaws = ["".join(traceback.format_exc(-2))]
        flaws += ["it took too long"] if time.process_time() - start > _SECONDS else []
        faults += [Fault(number, flaw, content) for flaw in flaws]
    return outcomes, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--keep", type=Path, help="a folder for the inputs that gave a fault")
    arguments = parser.parse_args()
    outcomes, faults = fuzz(arguments.seed, arguments.count)
    for fault in faults:
        print(f"input {fault.number}: {fault.what}")
        if arguments.keep:
            arguments.keep.mkdir(parents=True, exist_ok=True)
            (arguments.keep / str(fault.number)).write_bytes(fault.content)
    print(f"{outcomes['read']} inputs read, {outcomes['refused']} refused, {len(faults)} faults")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
