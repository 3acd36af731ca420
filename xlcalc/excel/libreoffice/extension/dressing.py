"""What a Calc sheet has beside its cells: rules, charts, pictures and its page."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import uno
from com.sun.star.awt import Rectangle, Size
from com.sun.star.beans import PropertyValue

# An area is its first row, first column, last row and last column, counted from 1.
PER_POINT = 2540 / 72  # Calc measures in hundredths of a millimetre

_LETTER = (21590, 27940)
_FORMULA = uno.Enum("com.sun.star.sheet.ConditionOperator", "FORMULA")
# Dots, dashes and the length of a dash, for each of Excel's line styles.
_DASHES = {"dash": (0, 1, 200), "sysDot": (1, 0, 0), "dashDot": (1, 1, 200), "lgDash": (0, 1, 400)}


def colour_number(colour: str) -> int:
    return int(colour, 16) if colour else -1


def _properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Dressing:
    def __init__(self, document: Any, make: Any) -> None:
        self.document, self._make = document, make

    def sheet(self, name: str) -> Any:
        return self.document.Sheets.getByName(name)

    def cells(self, sheet: str, area: Sequence[int]) -> Any:
        row, column, last_row, last_column = (index - 1 for index in area)
        return self.sheet(sheet).getCellRangeByPosition(column, row, last_column, last_row)

    def _style(self, family: str, name: str) -> Any:
        styles = self.document.StyleFamilies.getByName(f"{family}Styles")
        if not styles.hasByName(name):
            style = self.document.createInstance(f"com.sun.star.style.{family}Style")
            styles.insertByName(name, style)
        return styles.getByName(name)

    def highlight(
        self, sheet: str, area: Sequence[int], formula: str, colour: str, fill: str
    ) -> None:
        style = self._style("Cell", f"xlcalc {fill}")
        style.CharColor, style.CellBackColor = colour_number(colour), colour_number(fill)
        cells = self.cells(sheet, area)
        corner, rules = cells.getCellByPosition(0, 0).CellAddress, cells.ConditionalFormat
        rule = {"Formula1": formula, "SourcePosition": corner, "StyleName": style.Name}
        rules.addNew(_properties(Operator=_FORMULA, **rule))
        cells.ConditionalFormat = rules

    def validate(self, sheet: str, validation: Sequence[Any]) -> None:
        area, kind, formula, message = validation
        cells = self.cells(sheet, area)
        rule = cells.Validation
        rule.Type = uno.Enum("com.sun.star.sheet.ValidationType", kind.upper())
        rule.setFormula1(formula)
        rule.setSourcePosition(cells.getCellByPosition(0, 0).CellAddress)
        rule.IgnoreBlankCells = rule.ShowErrorMessage = True
        rule.ErrorTitle, rule.ErrorMessage = "Not a valid entry", message
        cells.Validation = rule

    def add_chart(self, sheet: str, chart: Sequence[Any], pens: Sequence[Any]) -> None:
        title, x_title, y_title, pairs, row, column, width, height = chart
        corner = self.cells(sheet, (row, column, row, column)).Position
        frame = Rectangle(corner.X, corner.Y, round(width * PER_POINT), round(height * PER_POINT))
        charts = self.sheet(sheet).Charts
        taken = {name for page in self.document.Sheets for name in page.Charts.ElementNames}
        name = next(f"xlcalc{n}" for n in range(len(taken) + 1) if f"xlcalc{n}" not in taken)
        charts.addNewByName(
            name, frame, (self.cells(*pairs[0][1][1:3]).RangeAddress,), False, False
        )
        drawn = charts.getByName(name).EmbeddedObject
        drawn.lockControllers()
        try:
            drawn.Diagram = drawn.createInstance("com.sun.star.chart.XYDiagram")
            lines = [self._line(drawn, x, y, pen) for (x, y), pen in zip(pairs, cycle(pens))]
            drawn.FirstDiagram.CoordinateSystems[0].ChartTypes[0].setDataSeries(tuple(lines))
            _label_chart(drawn, title, x_title, y_title)
        finally:
            drawn.unlockControllers()

    def _line(self, chart: Any, x: Sequence[Any], y: Sequence[Any], pen: Sequence[str]) -> Any:
        sequence = chart.DataProvider.createDataSequenceByRangeRepresentation
        data = []
        for role, (_, sheet, area, _) in (("values-x", x), ("values-y", y)):
            values = sequence(self.cells(sheet, area).AbsoluteName)
            values.Role = role
            data.append(self._make("com.sun.star.chart2.data.LabeledDataSequence"))
            data[-1].setValues(values)
        data[-1].setLabel(sequence('"' + y[0].replace('"', '""') + '"'))
        line = self._make("com.sun.star.chart2.DataSeries")
        line.setData(tuple(data))
        line.Color, line.LineWidth = colour_number(pen[0]), 53
        if len(x[3]) == 1:
            symbol = line.Symbol
            symbol.Style = uno.Enum("com.sun.star.chart2.SymbolStyle", "STANDARD")
            symbol.StandardSymbol, symbol.Size = 8, Size(250, 250)
            line.Symbol = symbol
        if pen[1] != "solid":
            dash = uno.createUnoStruct("com.sun.star.drawing.LineDash")
            dash.Dots, dash.Dashes, dash.DashLen = _DASHES.get(pen[1], (0, 1, 120))
            dash.DotLen, dash.Distance = 50, 100
            line.LineStyle, line.LineDash = uno.Enum("com.sun.star.drawing.LineStyle", "DASH"), dash
        return line

    def add_picture(self, sheet: str, picture: Sequence[Any]) -> None:
        title, png, row, column, width, height = picture
        stream = self._make("com.sun.star.io.SequenceInputStream")
        stream.initialize((uno.ByteSequence(base64.b64decode(png)),))
        provider = self._make("com.sun.star.graphic.GraphicProvider")
        shape = self.document.createInstance("com.sun.star.drawing.GraphicObjectShape")
        shape.Graphic = provider.queryGraphic(_properties(InputStream=stream))
        self.sheet(sheet).DrawPage.add(shape)
        cell = self.cells(sheet, (row, column, row, column))
        shape.Title, shape.Position = title, cell.Position
        shape.Size = Size(round(width * PER_POINT), round(height * PER_POINT))

    def set_up_page(self, sheet: str, setup: Sequence[Any]) -> None:
        area, landscape, heading_rows, footer, breaks = setup
        page, style = self.sheet(sheet), self._style("Page", f"xlcalc {sheet}")
        style.IsLandscape = landscape
        style.Width, style.Height = _LETTER[::-1] if landscape else _LETTER
        style.LeftMargin = style.RightMargin = style.TopMargin = 1270
        style.BottomMargin, style.HeaderIsOn, style.FooterIsOn = 762, False, True
        style.ScaleToPagesX, style.ScaleToPagesY = 1, 0
        style.FirstPageNumber = 0  # run on from the sheet before
        style.RightPageFooterContent = self._footer(style.RightPageFooterContent, footer)
        page.PageStyle = style.Name
        page.setPrintAreas((self.cells(sheet, area).RangeAddress,))
        if heading_rows:
            page.setTitleRows(self.cells(sheet, (1, 1, heading_rows, 1)).RangeAddress)
        page.setPrintTitleRows(bool(heading_rows))
        page.removeAllManualPageBreaks()
        for row in breaks:
            page.Rows.getByIndex(row).IsStartOfNewPage = True

    def _footer(self, content: Any, text: str) -> Any:
        content.LeftText.String, content.CenterText.String, content.RightText.String = text, "", ""
        right = content.RightText
        for words, field in (("Page ", "PageNumber"), (" of ", "PageCount")):
            right.insertString(right.End, words, False)
            number = self.document.createInstance(f"com.sun.star.text.TextField.{field}")
            right.insertTextContent(right.End, number, False)
        for part in (content.LeftText, right):
            cursor = part.createTextCursor()
            cursor.gotoStart(False)
            cursor.gotoEnd(True)
            cursor.CharHeight = 8.0
        return content

    def set_up_view(self, sheet: str, frozen_rows: int) -> None:
        view = self.document.CurrentController
        view.setActiveSheet(self.sheet(sheet))
        view.freezeAtPosition(0, 0)
        view.setFirstVisibleRow(0)
        view.freezeAtPosition(0, frozen_rows)


def _label_chart(chart: Any, title: str, x_title: str, y_title: str) -> None:
    diagram = chart.Diagram
    chart.HasMainTitle = chart.HasLegend = diagram.HasXAxisTitle = diagram.HasYAxisTitle = True
    chart.Legend.Alignment = uno.Enum("com.sun.star.chart.ChartLegendPosition", "BOTTOM")
    chart.Title.String, chart.Title.CharHeight, chart.Title.CharWeight = title, 10.0, 150.0
    diagram.XAxisTitle.String, diagram.YAxisTitle.String = x_title, y_title
    chart.Legend.LineStyle = uno.Enum("com.sun.star.drawing.LineStyle", "NONE")
    diagram.Wall.FillStyle = chart.Legend.FillStyle = uno.Enum(
        "com.sun.star.drawing.FillStyle", "NONE"
    )
    outside = uno.Enum("com.sun.star.chart.ChartAxisLabelPosition", "OUTSIDE_START")
    diagram.XAxis.LabelPosition = diagram.YAxis.LabelPosition = outside
