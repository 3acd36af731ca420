"""The construction drawings: a set of sheets that a contractor can build from."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.figure import View
from xlcalc.drawings.bars import Reinforced, bar_section
from xlcalc.drawings.construction import joints, notes, schedule, site
from xlcalc.drawings.construction.faces import face_views
from xlcalc.drawings.construction.isometric import isometric
from xlcalc.drawings.construction.layout import Sized, enlarge, pack, panels, sized
from xlcalc.drawings.construction.text import Line, flow
from xlcalc.drawings.construction.title_block import A3, TABLOID, Sheet, title_block, too_long
from xlcalc.drawings.labels import Box, Units
from xlcalc.drawings.paper import Paper, room_taken
from xlcalc.model.bars.paths import marks_of, place_bars
from xlcalc.model.drawn import Drawn

_DIAGRAM_SCALE = 17.0  # pt, for a unit of the bend diagrams


def drawing_set(calculation: Calculation, drawn: Drawn, title: Mapping[str, str]) -> list[Paper]:
    """Every sheet, with these fields in its title block."""
    units: Units = "mm" if calculation.form.si else "inches"
    sheet, marks, results = (
        A3 if calculation.form.si else TABLOID,
        marks_of(calculation),
        calculation.results,
    )
    model = Reinforced.of(drawn.solids, marks, place_bars(marks))
    code = marks[0].code if marks else None

    def group(name: str, *views: tuple[Sequence[View], float, float]) -> Iterator[Paper]:
        """Each lot of views has the scale that it wants and its greatest, pt to the foot."""
        scaled = [
            sized(v, sheet.area, units, *scales)
            for own, *scales in views
            for v in own
            if v.outlines
        ]
        for rows in pack(scaled, sheet.area, units):
            enlarge(rows, sheet.area, units)
            yield Paper(name, *sheet, list(panels(rows, sheet.area, units)), [])

    lines = notes.note_lines(calculation, drawn, model, code, units, too_long(sheet, title))
    sections = site.longitudinal_section(drawn, results, units), site.cross_section(drawn)
    details = [*joints.joint_details(drawn, units, "masonry_volume" in results)]
    details += [site.drain_detail(drawn, results, units)] if results["drain.needed"] else []
    papers = [
        *group("Plan", ([site.plan(drawn, results, units)], 36, 54)),
        *group(
            "Sections and views",
            (sections[:1], 27, 54),
            (sections[1:], 9, 36),
            ([isometric(model.bodies.values())], 6, 27),
            (drawn.others, 9, 36),
        ),
        *_text(sheet, "Notes and quantities", lines, 3),
    ]
    if code:
        cuts = {
            detail: [bar_section(model, c) for c in drawn.cuts if c.detail == detail]
            for detail in (False, True)
        }
        papers += group(
            "Bars in section, and corner details", (cuts[False], 27, 54), (cuts[True], 36, 72)
        )
        # The more rows of bars that a face has, the larger it must be drawn.
        faces = [([v], min(6 + 1.5 * len(v.notes), 18), 36) for v in face_views(model, code, units)]
        papers += group("Bars in each face", *faces)
    papers += group("Joints and drain", (details, 54, 108))
    if code:
        diagrams = schedule.bend_diagrams(model.bars)
        key = Sized(diagrams, _DIAGRAM_SCALE, room_taken(diagrams, _DIAGRAM_SCALE, 0, units), False)
        papers += _text(
            sheet, "Steel schedule", schedule.schedule_lines(model, drawn.dowels, units), 2, key
        )
    finished = []
    for n, paper in enumerate(papers, 1):
        labels, rules = title_block(sheet, calculation, title, paper.title, f"{n} of {len(papers)}")
        finished.append(
            paper._replace(labels=[*paper.labels, *labels], rules=[*paper.rules, *rules])
        )
    return finished


def _text(
    sheet: Sheet, name: str, lines: Sequence[Line], columns: int, key: Sized | None = None
) -> list[Paper]:
    """Sheets of text in columns. A `key` stands at the top of the first."""
    left, bottom, right, top = sheet.area
    width = (right - left) / columns

    def areas() -> Iterator[tuple[int, Box]]:
        for n in count():
            x = left + width * (n % columns)
            yield (
                n // columns,
                Box(x, bottom, x + width, top - (key.height if key and not n else 0)),
            )

    papers: list[Paper] = []
    for number, labels, rules in flow(lines, areas()):
        if number == len(papers):
            own = (
                panels([[key]], Box(left, top - key.height, left + width, top), "inches")
                if key and not papers
                else ()
            )
            papers.append(Paper(name, *sheet, list(own), [], []))
        paper = papers[-1]
        papers[-1] = paper._replace(labels=[*paper.labels, *labels], rules=[*paper.rules, *rules])
    return papers
