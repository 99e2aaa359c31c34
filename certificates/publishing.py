"""`arbitro publish`: the site, the tables, and each entrant's report. None of it holds an address."""

from functools import lru_cache, partial
from pathlib import Path

from certificates.edition import Edition
from certificates.folder import Delivered, Folder, Product, Progress
from certificates.lettering import lettering_warnings
from certificates.results.papers import bulletin, results_pdf
from certificates.results.report import Reporter
from certificates.results.report_text import report_text
from certificates.results.sections import Results
from certificates.results.spreadsheets import spreadsheets
from certificates.results.website import Website
from certificates.tables import spreadsheet
from scoring.language import Translator

_ = Translator(__package__)


def publish_all(edition: Edition, root: Path, progress: Progress | None = None) -> Delivered:
    folder = Folder(root, "publish", edition.rulebook, invented=edition.invented)
    with edition.speaking():
        products = _products(Results(edition))
    delivered = folder.fill([edition.spoken(product) for product in products], progress)
    delivered.warnings += [*lettering_warnings(edition), *edition.discretion.warnings()]
    return delivered


def _products(results: Results) -> list[Product]:
    downloads = {
        Product("results.pdf", partial(results_pdf, results)): _("Results (PDF)"),
        Product("bulletin.txt", partial(bulletin, results)): _("Bulletin (text)"),
    }
    for name, table in spreadsheets(results).items():
        downloads[Product(f"tables/{name}.csv", partial(spreadsheet, table))] = f"{table.title} (CSV)"
    site = Website(results, {product.path: text for product, text in downloads.items()})
    # A report's text follows its page, so the last one made is all that needs keeping.
    report_of = lru_cache(1)(Reporter(results).report)

    def page(call: str) -> bytes:
        return site.report(report_of(results.outcome.stations[call]), site.stems[call])

    def text(call: str) -> bytes:
        return report_text(results, report_of(results.outcome.stations[call]))

    products = [*site.products(), *downloads]
    for call, stem in site.stems.items():
        products += [
            Product(f"{stem}.html", partial(page, call)),
            Product(f"{stem}.txt", partial(text, call)),
        ]
    return products
