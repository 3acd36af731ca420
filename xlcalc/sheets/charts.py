"""A laid-out chart as one of openpyxl's."""

from typing import Any

from openpyxl.chart import ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, RegularTextRun

from xlcalc.sheets.model import PENS, Chart, Series, qualified

_CENTIMETRES = 2.54 / 72


def _title(text: str, size: int, bold: bool) -> Title:
    run = RegularTextRun(CharacterProperties(sz=size * 100, b=bold), text)
    return Title(tx=Text(rich=RichText(p=[Paragraph(r=[run])])), overlay=False)


def _reference(series: Series) -> NumRef:
    points = [NumVal(idx=index, v=repr(float(v))) for index, v in enumerate(series.values)]
    cache = NumData(ptCount=len(points), pt=points)
    return NumRef(qualified(series.sheet, series.area.address), numCache=cache)


def native_chart(chart: Chart) -> ScatterChart:
    native: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    native.title = _title(chart.title, 10, bold=True)
    native.width, native.height = chart.width * _CENTIMETRES, chart.height * _CENTIMETRES
    native.roundedCorners = False
    native.legend.position = "b"
    for axis, text in ((native.x_axis, chart.x_title), (native.y_axis, chart.y_title)):
        axis.title = _title(text, 9, bold=False)
        axis.delete, axis.tickLblPos = False, "low"
        axis.number_format = "General"
        axis.numFmt.sourceLinked = False
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
    native.x_axis.axPos = "b"
    for number, (x, y) in enumerate(chart.pairs):
        line: Any = XYSeries(
            tx=SeriesLabel(v=y.name),
            xVal=AxDataSource(numRef=_reference(x)),
            yVal=NumDataSource(numRef=_reference(y)),
            smooth=False,
        )
        colour, dash = PENS[number % len(PENS)]
        line.marker.symbol = "circle" if len(x.values) == 1 else "none"
        pen = line.graphicalProperties.line
        pen.solidFill, pen.dashStyle, pen.width = colour, dash, 19050
        native.series.append(line)
    return native
