"""The report's drawings and load diagrams."""

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.diagram import Diagram
from xlcalc.calc.figure import Figure, Point
from xlcalc.drawings import diagram_paper, papers
from xlcalc.drawings.paper import Paper
from xlcalc.drawings.vector import vector
from xlcalc.report.markup import Code, call

_WIDTH = 515.0  # pt, of the text of a page


def _picture(paper: Paper) -> Code:
    drawn = vector(paper, "Libertinus Serif")
    return call("picture", drawn.svg, round(drawn.width, 1))


def diagram(loads: Diagram) -> Code:
    paper = diagram_paper(loads)
    return call("captioned", _picture(paper), paper.title)


def _size(figure: Figure) -> Point:
    """Two fit on a page, or three that are simple. The first has room on the summary's page."""
    if figure.title.startswith("Longitudinal section"):
        return _WIDTH, 360
    if figure.views[2:]:
        return _WIDTH, 350
    simple = all(len(view.dimensions) + len(view.notes) < 8 for view in figure.views)
    return _WIDTH, 205 if simple else 300


def drawings(calculation: Calculation) -> list[Code]:
    """Each with its title. The first is the longitudinal section."""
    found = []
    for paper in papers(calculation, _size):
        # The report sets the title itself, and stamps every page.
        remarks = [label for label in paper.labels if label.role == "small"]
        found.append(call("drawing", paper.title, _picture(paper._replace(labels=remarks))))
    return found
