"""Typing into a written workbook, and recalculating it in LibreOffice."""

import re
import shutil
import subprocess
import zipfile
from io import BytesIO
from xml.sax.saxutils import escape

import pytest
from python_calamine import CalamineWorkbook

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


class Recalculated:
    """A workbook's values. An error cell reads as "", as an empty one does."""

    def __init__(self, path, layout):
        book = CalamineWorkbook.from_path(str(path))
        self.names = layout.names
        self.sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        }

    def cell(self, sheet, row, column):
        cells = self.sheets[sheet][row - 1 : row]
        return cells[0][column - 1] if cells and column <= len(cells[0]) else ""

    def __getitem__(self, name):
        sheet, area = self.names[name]
        return self.cell(sheet, area.row, area.column)

    def row(self, sheet, first_cell):
        """The first row that starts with this text."""
        return next(row for row in self.sheets[sheet] if row[0] == first_cell)


def typed_into(data, layout, entries):
    """The file with entries typed in and every cached value gone.

    A key is a defined name, or a (sheet, address) pair. LibreOffice would trust a cached value.
    """
    by_part = {}
    order = [sheet.name for sheet in layout.sheets]
    for key, value in entries.items():
        sheet, address = key if isinstance(key, tuple) else layout.names[key]
        address = address if isinstance(address, str) else address.address.replace("$", "")
        part = f"xl/worksheets/sheet{order.index(sheet) + 1}.xml"
        by_part.setdefault(part, {})[address] = value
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


def recalculate(data, layout, variants, folder):
    """The workbook's values after each set of entries in `variants`."""
    paths = [folder / f"variant{number}.xlsx" for number in range(len(variants))]
    for path, entries in zip(paths, variants, strict=True):
        path.write_bytes(typed_into(data, layout, entries))
    return [Recalculated(path, layout) for path in convert(paths, "xlsx", folder / "done")]
