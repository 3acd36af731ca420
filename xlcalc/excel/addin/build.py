"""The .xlam file. Its VBA names the DLL of one xlwings version, so it is built where it is used."""

import tempfile
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, tostring
from zipfile import ZIP_DEFLATED, ZipFile

from pyopenvba import ExcelFile

from xlcalc.excel import menu
from xlcalc.excel.addin import vba
from xlcalc.excel.stamp import Stamp, find_stamp

FILE_NAME = "xlcalc.xlam"
RIBBON_PART = "customUI/customUI.xml"
_TEMPLATE, _TEMPLATE_RIBBON = "quickstart_addin_ribbon.xlam", "RibbonMyAddin"


def _button(parent: Element, button: menu.Button) -> None:
    action = f"{vba.RIBBON_MODULE}.{vba.callback(button)}"
    looks = {"size": "large", "imageMso": button.image} if button.image else {}
    names = {"id": f"xlcalc_{button.command}", "label": button.label, "supertip": button.tip}
    SubElement(parent, "button", names | looks, onAction=action)


def _ribbon() -> bytes:
    root = Element("customUI", xmlns="http://schemas.microsoft.com/office/2009/07/customui")
    tabs = SubElement(SubElement(root, "ribbon"), "tabs")
    tab = SubElement(tabs, "tab", id="xlcalc_tab", label="xlcalc")
    group = SubElement(tab, "group", id="xlcalc_group", label="Drop spillways and SAF basins")
    new = SubElement(
        group, "menu", id="xlcalc_new", label=menu.NEW_LABEL, size="large", imageMso="FileNew"
    )
    for button in menu.NEW:
        _button(new, button)
    for button in menu.BUTTONS:
        _button(group, button)
    return tostring(root, "utf-8")


def _with_modules(stamp: Stamp) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / FILE_NAME
        path.write_bytes((files("xlwings") / _TEMPLATE).read_bytes())
        with ExcelFile(path) as book:
            book.vba_project().delete_module(_TEMPLATE_RIBBON)
            for name, source in vba.modules(stamp).items():
                if name in book.module_names():
                    book.set_module(name, source)
                else:
                    book.vba_project().add_module(name, source)
            book.save()
        return path.read_bytes()


def addin_bytes(stamp: Stamp) -> bytes:
    whole = BytesIO()
    with ZipFile(BytesIO(_with_modules(stamp))) as source, ZipFile(whole, "w", ZIP_DEFLATED) as out:
        for name in source.namelist():
            out.writestr(name, _ribbon() if name == RIBBON_PART else source.read(name))
    return whole.getvalue()


def read_stamp(path: Path) -> Stamp | None:
    """What an add-in was built from, or None if the file is not one that xlcalc built."""
    try:
        with ExcelFile(path) as book:
            return find_stamp(book.get_module(vba.STAMP_MODULE))
    except Exception:  # a damaged file can fail in the zip or in the VBA storage
        return None
