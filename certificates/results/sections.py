"""The results as tables. The site, the PDF, the bulletin and the spreadsheets all show these same ones."""

from functools import cached_property

from certificates.edition import Edition
from certificates.results.honours import awards_section, clubs_section, references_section
from certificates.results.layout import OF_CLUBS, Section, sentences
from certificates.results.rounds import absent_section, round_sections
from certificates.results.standings import standings_section
from scoring.language import Translator
from scoring.reasons import describe

_ = Translator(__package__)


class Results:
    """To be made and read in the entrants' language."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.outcome = edition.outcome
        self.discretion = edition.discretion
        self.standings = standings_section(edition)
        self.rounds = round_sections(edition)
        self.awards = awards_section(edition)
        self.clubs = clubs_section(edition)
        self.references = references_section(edition)
        self.absent = absent_section(edition)

    def stage_text(self, round_number: int | None = None) -> str:
        return _("Provisional results") if self.edition.provisional(round_number) else _("Final results")

    @cached_property
    def notices(self) -> list[str]:
        """What every page says. A notice about a club goes with the clubs alone."""
        notices = (describe(own) for own in self.outcome.notices if own.code != OF_CLUBS)
        return sentences(self.edition, [self.edition.demonstration, *notices])

    @property
    def sections(self) -> list[Section]:
        """Those that have something to show. The standings are always there."""
        rest = [self.awards, self.clubs, *self.rounds, self.references, self.absent]
        return [self.standings, *(section for section in rest if section.tables)]
