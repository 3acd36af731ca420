"""The Mac code cannot run here. Its words are checked against Excel's AppleScript dictionary."""

import sys
from unittest import mock

from xlwings import mac_dict

from xlcalc.excel.addin.native import Mac, Windows
from xlcalc.excel.macro.host import PageSetup
from xlcalc.sheets.model import Area

TABLES = (mac_dict.classes, mac_dict.enums, mac_dict.properties, mac_dict.elements)
WORDS = {entry[0] for table in (*TABLES, mac_dict.commands) for entry in table}
APPSCRIPT = {"get", "set", "end", "make", "delete"}


class Reference:
    used = set()  # noqa: RUF012

    def __getattr__(self, word):
        self.used.add(word)
        return self

    def __getitem__(self, _):
        return self

    def __call__(self, *_, **__):
        return self


def test_mac_does_all_that_windows_does_in_words_that_excel_has():
    assert {n for n in vars(Mac) if n[0] != "_"} == {n for n in vars(Windows) if n[0] != "_"}
    api = Reference()
    with mock.patch.dict(sys.modules, appscript=mock.Mock(k=api)):
        mac = Mac()
    thing = mock.MagicMock(api=api, series=[1])
    thing.book = thing.page_setup = thing.range.return_value = thing
    mac.is_locked(thing)
    mac.validate(thing, "=1")
    mac.explain_refusal(thing, "No")
    mac.plot(thing, [(thing, thing)])
    mac.freeze(thing, 2)
    for landscape in (True, False):
        mac.set_up_page(thing, PageSetup(Area(1, 1, 2, 2), landscape, 1, "Footer", [1]))
    assert len(api.used) > 30
    assert api.used - WORDS - APPSCRIPT == set()
