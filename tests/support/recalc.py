"""Typing into a written workbook, and recalculating it.

IronCalc does most of this, since it takes a twentieth of LibreOffice's time for each set of
entries. Set XLCALC_RECALC=libreoffice to have LibreOffice do all of it.
"""

import os
import re
import shutil
import subprocess
import zipfile
from io import BytesIO
from xml.sax.saxutils import escape

import ironcalc
import pytest
from openpyxl.utils import coordinate_to_tuple
from python_calamine import CalamineWorkbook

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


class Recalculated:
    """A workbook's values. An error cell reads as "", as an empty one does."""

    def __init__(self, sheets, layout):
        self.sheets, self.names = sheets, layout.names

    def cell(self, sheet, row, column):
        cells = self.sheets[sheet][row - 1 : row]
        return cells[0][column - 1] if cells and column <= len(cells[0]) else ""

    def __getitem__(self, name):
        sheet, area = self.names[name]
        return self.cell(sheet, area.row, area.column)

    def row(self, sheet, first_cell):
        """The first row that starts with this text."""
        return next(row for row in self.sheets[sheet] if row[0] == first_cell)


def _placed(layout, entries):
    """Each entry as the index of its sheet, its address and its value."""
    order = [sheet.name for sheet in layout.sheets]
    for key, value in entries.items():
        sheet, address = key if isinstance(key, tuple) else layout.names[key]
        address = address if isinstance(address, str) else address.address.replace("$", "")
        yield order.index(sheet), address, value


def typed_into(data, layout, entries):
    """The file with entries typed in and every cached value gone.

    A key is a defined name, or a (sheet, address) pair. LibreOffice would trust a cached value.
    """
    by_part = {}
    for sheet, address, value in _placed(layout, entries):
        by_part.setdefault(f"xl/worksheets/sheet{sheet + 1}.xml", {})[address] = value
    result = BytesIO()
    with zipfile.ZipFile(BytesIO(data)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name.startswith("xl/worksheets/sheet"):
                text = re.sub(r"</f><v>[^<]*</v>", "</f>", content.decode())
                text = re.sub(r' t="(?:str|b)"><f>', "><f>", text)
                for address, value in by_part.get(name, {}).items():
                    text = _with_cell(text, address, value)
                content = text.encode()
            target.writestr(name, content)
    return result.getvalue()


def _with_cell(text, address, value):
    if value is None:
        body = "/>"
    elif isinstance(value, str):
        body = f' t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    else:
        body = f"><v>{value!r}</v></c>"
    pattern = rf'(<c r="{address}" s="\d+")(?:/>|[^>]*>.*?</c>)'
    text, count = re.subn(pattern, lambda match: match[1] + body, text, count=1, flags=re.DOTALL)
    assert count == 1, address
    return text


def convert(paths, extension, folder):
    """Have LibreOffice open each file and save it in `folder`, under another extension."""
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", extension, "--outdir", folder]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600)
    return [folder / f"{path.stem}.{extension}" for path in paths]


def recalculate(data, layout, variants, folder, office=False):
    """The workbook's values after each set of entries in `variants`."""
    office = office or os.environ.get("XLCALC_RECALC") == "libreoffice"
    books = (_in_libreoffice if office else _in_ironcalc)(data, layout, variants, folder)
    return [Recalculated(sheets, layout) for sheets in books]


def _in_libreoffice(data, layout, variants, folder):
    paths = [folder / f"variant{number}.xlsx" for number in range(len(variants))]
    for path, entries in zip(paths, variants, strict=True):
        path.write_bytes(typed_into(data, layout, entries))
    for path in convert(paths, "xlsx", folder / "done"):
        book = CalamineWorkbook.from_path(str(path))
        yield {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        }


def _in_ironcalc(data, layout, variants, folder):
    path = folder / "book.xlsx"
    path.write_bytes(_lightened(data))
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
    for entries in variants:
        before = {}
        for sheet, address, value in _placed(layout, entries):
            place = sheet, *coordinate_to_tuple(address)
            before[place] = model.get_cell_content(*place)
            if value is None:
                model.clear_cell_contents(*place)
            elif isinstance(value, str):
                model.update_cell_with_text(*place, value)
            else:
                model.update_cell_with_number(*place, value)
        model.evaluate()
        yield {sheet.name: _values(model, n, sheet) for n, sheet in enumerate(layout.sheets)}
        for place, content in before.items():
            model.clear_cell_contents(*place)
            if content:
                model.set_user_input(*place, content)


def _values(model, index, sheet):
    width = max(10, *(max(cells, default=0) for cells in sheet.rows.values()))
    rows = [[""] * width for _ in range(max(sheet.rows))]
    for row, cells in sheet.rows.items():
        for column in cells:
            value = model.get_cell_value(index, row, column)
            is_error = isinstance(value, str) and re.fullmatch(r"#[A-Z/0]+[!?]?", value)
            rows[row - 1][column - 1] = "" if value is None or is_error else value
    return rows


def _lightened(data):
    """The file without its empty cells, or the names that no formula uses. They slow the load."""
    with zipfile.ZipFile(BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    formulas = []
    for name in parts:
        if name.startswith("xl/worksheets/sheet"):
            parts[name] = re.sub(rb'<c r="\w+" s="\d+"[^>]*/>', b"", parts[name])
            formulas += re.findall(rb"<f>(.*?)</f>", parts[name], re.DOTALL)
    used = set(re.findall(rb"[a-z]+_[\w.]+", b" ".join(formulas)))
    parts["xl/workbook.xml"] = re.sub(
        rb'<definedName name="([^"]+)".*?</definedName>',
        lambda name: name[0] * (name[1] in used),
        parts["xl/workbook.xml"],
    )
    result = BytesIO()
    with zipfile.ZipFile(result, "w") as target:
        for name, content in parts.items():
            target.writestr(name, content)
    return result.getvalue()
