"""The designs. Each draws a diploma's frame and the face of a card; the words are set the same way in all."""

from certificates.designs.general import General
from certificates.designs.model import Design
from certificates.designs.telegraphy import Telegraphy
from certificates.designs.vertex import Vertex
from certificates.edition import Edition

DESIGNS: dict[str, Design] = {"general": General(), "telegraphy": Telegraphy(), "vertex": Vertex()}


def design_of(edition: Edition) -> Design:
    return DESIGNS[edition.look["design"] or edition.rulebook.design]
