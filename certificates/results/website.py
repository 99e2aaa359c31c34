"""The results as pages that need no server, no script and no connection."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from certificates.citation import long_date
from certificates.designs import design_of
from certificates.filenames import Stems
from certificates.folder import Product
from certificates.results.charts import HEIGHT, WIDTH, charts_of
from certificates.results.layout import Section
from certificates.results.report import Report
from certificates.results.sections import Results
from certificates.tables import cell_text
from scoring.language import Translator, language

_ = Translator(__package__)

REPORTS = "reports"

WORDS = {
    "contents": _.later("Contents"),
    "rounds": _.later("Rounds"),
    "categories": _.later("Categories"),
    "downloads": _.later("To keep or to print"),
    "nothing": _.later("There are no results yet."),
    "advice": _.later("Each call sign leads to that station's report, line by line."),
    "awards": _.later("Awards"),
    "rulings": _.later("The committee's rulings"),
    "lost": _.later("Lines lost or ruled on"),
    "clean": _.later("No line was lost."),
    "others": _.later("Errors that others made with this station"),
    "lines": _.later("Every line"),
    "as_text": _.later("This report as plain text"),
    "year": _.later("The year"),
}


class Link(NamedTuple):
    path: str
    text: str


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__ or "", "site"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters["cell"] = cell_text
    return templates


def _page_of(section: Section) -> str:
    return "index.html" if section.name == "standings" else f"{section.name}.html"


class Website:
    def __init__(self, results: Results, downloads: Mapping[str, str]) -> None:
        """`downloads` gives each other file's path, and what to call it."""
        self.results = results
        self.edition = edition = results.edition
        stems = Stems()
        self.stems = {
            call: f"{REPORTS}/{stems.new(results.discretion.text(call))}" for call in edition.outcome.stations
        }
        self._logo = edition.look.pictures.get("logo")
        rounds = [own for own in results.sections if own.round and edition.has_rounds]
        names = {"no-log": _("No log"), "references": _("References")}
        menu = [
            Link(_page_of(own), names.get(own.name, own.title))
            for own in results.sections
            if own not in rounds
        ]
        self._shared = {
            "language": language(),
            "words": {key: str(text) for key, text in WORDS.items()},
            "contest": edition.rulebook.title,
            "organiser": results.discretion.text(edition.organiser),
            "logo": f"logo{self._logo.suffix}" if self._logo else "",
            "notices": results.notices,
            "menu": [*menu, Link(f"{REPORTS}.html", _("Reports"))],
            "rounds": [Link(_page_of(own), own.title) for own in rounds],
            "downloads": [Link(*pair) for pair in downloads.items()],
            "reports": {
                call: quote(f"{self.stems[station.call]}.html")
                for station in edition.outcome.stations.values()
                for call in (*(entry.call for entry in station.entries), station.call)
            },
        }

    def products(self) -> Iterator[Product]:
        """All but the entrants' reports."""
        yield Product("style.css", self._style)
        if logo := self._logo:
            yield Product(f"logo{logo.suffix}", lambda: logo.content)
        for section in self.results.sections:
            yield Product(_page_of(section), partial(self._section, section))
        yield Product(
            f"{REPORTS}.html",
            partial(
                self._render, "stations.html", f"{REPORTS}.html", _("Reports"), None, calls=list(self.stems)
            ),
        )

    def report(self, report: Report, stem: str) -> bytes:
        text = quote(f"{stem}.txt")
        return self._render("report.html", f"{stem}.html", report.call, None, report=report, text=text)

    def _section(self, section: Section) -> bytes:
        front = section.name == "standings"
        return self._render(
            "section.html",
            _page_of(section),
            section.title,
            section.round,
            tables=section.tables,
            notes=section.notes,
            day=long_date(self.edition.rulebook.round(section.round).day) if section.round else "",
            figures=self._figures() if front else [],
            charts=charts_of(self.edition) if front else [],
            size=(WIDTH, HEIGHT),
        )

    def _figures(self) -> list[tuple[int, str]]:
        entries = [entry for held in self.edition.held for entry in held.entries]
        stations, rounds = len(self.edition.outcome.stations), len(self.edition.held)
        contacts = sum(entry.qsos for entry in entries)
        figures = [
            (stations, _.plural("station", "stations", stations)),
            (len(entries) if rounds > 1 else 0, _("logs")),
            (contacts, _.plural("valid contact", "valid contacts", contacts)),
            (rounds if rounds > 1 else 0, _("rounds")),
        ]
        return [figure for figure in figures if figure[0]]

    def _render(
        self, template: str, path: str, title: str, round_number: int | None, **facts: object
    ) -> bytes:
        page = (
            _templates()
            .get_template(template)
            .render(
                **self._shared,
                **facts,
                path=path,
                tab=self._tab(path, round_number),
                root="../" * path.count("/"),
                title=title,
                stage=self.results.stage_text(round_number),
                provisional=self.edition.provisional(round_number),
            )
        )
        return page.encode()

    def _tab(self, path: str, round_number: int | None) -> str:
        """The entry of the menu that a page comes under."""
        if round_number and self.edition.has_rounds:
            return "index.html"
        return f"{REPORTS}.html" if "/" in path else path

    def _style(self) -> bytes:
        palette = design_of(self.edition).palette(self.edition.look)
        return _templates().get_template("style.css").render(palette=palette).encode()
