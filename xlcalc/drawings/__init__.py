"""A structure's figures as pictures, as construction drawings, as a DXF and as an IFC model.

Each structure has a module `figures` with `figures(calculation)`, `drawn(calculation)`,
`solids(calculation)` and `sketches()`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module
from types import ModuleType

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.diagram import Diagram
from xlcalc.calc.figure import Figure, Point
from xlcalc.calc.structure import Structure
from xlcalc.drawings.bars import Reinforced, bar_section
from xlcalc.drawings.labels import Units
from xlcalc.drawings.paper import HEIGHT, WIDTH, Paper, compose
from xlcalc.drawings.raster import Drawing, render
from xlcalc.model.bars.paths import marks_of, scheduled_bars
from xlcalc.model.solids import Solid

__all__ = [
    "Drawing",
    "definition_sketches",
    "diagram_picture",
    "dxf_bytes",
    "ifc_bytes",
    "pictures",
    "section_picture",
    "sheets_bytes",
    "solids_of",
]

_DIAGRAM_SIZE = 500.0, 250.0  # pt
_SECTION_SIZE = 620.0, 270.0  # pt
_LONG = 0.2  # of the structure's length


def solids_of(calculation: Calculation) -> Sequence[Solid]:
    """Every solid of a finished design, in place. Of three preliminary designs, the lightest's."""
    solids: Sequence[Solid] = _module(calculation.structure).solids(calculation)
    return solids


def pictures(calculation: Calculation) -> list[Drawing]:
    """The design's drawings. The first is the longitudinal section."""
    return [render(paper) for paper in papers(calculation)]


def section_picture(calculation: Calculation) -> Drawing:
    """The longitudinal section for the Summary: low and wide, with only its long dimensions."""
    whole = next(iter(_module(calculation.structure).figures(calculation)))
    view = whole.views[0]
    left, _, right, _ = view.bounds
    long = [d for d in view.dimensions if d.feet > _LONG * (right - left) and d.side != "here"]
    figure = Figure(whole.title, [replace(view, dimensions=long, notes=[])])
    return render(compose(figure, _units(calculation), _stamp(calculation), _SECTION_SIZE))


def diagram_picture(diagram: Diagram) -> Drawing:
    """A load diagram under its title. Like the calculation, it is in the source's units."""
    return render(compose(diagram.figure(), "US", size=_DIAGRAM_SIZE))


def diagram_paper(diagram: Diagram) -> Paper:
    """With no title. A simple one takes half the width of a page."""
    figure = diagram.figure()
    letters = sum(len(note.text) for note in figure.views[0].notes)
    size = (256.0, 145.0) if letters <= 40 else (370.0, 175.0)
    return compose(figure, "US", size=size, bare=True)


def definition_sketches(structure: Structure) -> list[Drawing]:
    """Drawings of a typical structure that show its symbols, with no values."""
    return list(_rendered_sketches(structure))


def dxf_bytes(calculation: Calculation, title: Mapping[str, str]) -> bytes:
    """The drawings at full size, under a title block of the fields in `title`."""
    from xlcalc.drawings.dxf import write  # ezdxf takes longer to load than a design to run

    heading = f"{calculation.structure.title} ({calculation.structure.source})"
    sheets = construction_sheets(calculation, title)
    return write(papers(calculation), heading, title, _units(calculation), sheets)


@collector_paused()
def construction_sheets(
    calculation: Calculation, title: Mapping[str, str] | None = None
) -> list[Paper]:
    """The construction drawings, with the design's own title block unless `title` is given."""
    from xlcalc.drawings.construction import drawing_set

    drawn = _module(calculation.structure).drawn(calculation)
    return drawing_set(calculation, drawn, calculation.form.title if title is None else title)


def sheets_bytes(calculation: Calculation) -> bytes:
    """The construction drawings as a PDF: 17 by 11 in, or A3 for a design in SI."""
    from xlcalc.drawings.pdf import compiled

    text, title = "".join(calculation.form.title.values()), calculation.structure.title
    return bytes(
        compiled(construction_sheets(calculation), title, text, format="pdf", pdf_tags=False)
    )


def ifc_bytes(calculation: Calculation) -> bytes:
    """The members and the bars as an IFC 4 model. It needs the optional package ifcopenshell."""
    from xlcalc.drawings.ifc import write

    return write(calculation, _module(calculation.structure).drawn(calculation))


def _bar_figures(calculation: Calculation) -> Iterator[Figure]:
    """The sections with bars that the construction drawings have, but for their details."""
    if "steel_weight" not in calculation.results:
        return
    drawn, marks = _module(calculation.structure).drawn(calculation), marks_of(calculation)
    model = Reinforced.of(drawn.solids, marks, scheduled_bars(marks))
    views = [bar_section(model, cut) for cut in drawn.cuts if not cut.detail]
    views = [view for view in views if view.outlines]
    long = [view for view in views if view.title.startswith("Along")]
    for view in long:
        yield Figure(f"Bars {view.title.lower()}", [replace(view, title="")])
    others = [view for view in views if view not in long]
    for first in range(0, len(others), 2):
        pair = others[first : first + 2]
        yield Figure("Bars: " + "; ".join(view.title.lower() for view in pair), pair)


def papers(
    calculation: Calculation,
    size: Callable[[Figure], Point] = lambda _: (WIDTH, HEIGHT),
    wanted: Callable[[Figure], bool] = lambda _: True,
) -> list[Paper]:
    own = _module(calculation.structure).figures(calculation)
    figures = filter(wanted, [*own, *_bar_figures(calculation)])
    units, stamp = _units(calculation), _stamp(calculation)
    return [compose(figure, units, stamp, size(figure)) for figure in figures]


def _stamp(calculation: Calculation) -> str:
    if calculation.abandoned:
        return "DESIGN ABANDONED: last trial shown"
    if calculation.failed:
        return "NOT OK: a check fails"
    return "Has accepted departures: see the verdict" if calculation.accepted else ""


def sketch_papers(structure: Structure) -> list[Paper]:
    return [compose(figure, "symbols") for figure in _module(structure).sketches()]


@cache
def _rendered_sketches(structure: Structure) -> tuple[Drawing, ...]:
    return tuple(render(paper) for paper in sketch_papers(structure))


def _units(calculation: Calculation) -> Units:
    return "SI" if calculation.form.si else "US"


def _module(structure: Structure) -> ModuleType:
    return import_module(f"xlcalc.structures.{structure.name.replace('-', '_')}.figures")
