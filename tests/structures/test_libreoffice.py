"""The other tests of live sheets use IronCalc. These show that LibreOffice agrees."""

import pytest

from tests.support.live import assert_live
from tests.support.recalc import needs_libreoffice
from xlcalc.structures import get_structure


@needs_libreoffice
@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("masonry-drop", "source"),
        ("concrete-drop", "aci350"),
        ("monolithic-drop", "source"),
        ("saf-basin", "usace"),
    ],
)
def test_libreoffice_recalculates_each_structure_to_pythons_results(name, code, tmp_path):
    site = {"Q": 300, "F": 7, "code": code}
    assert_live(get_structure(name), site, [{"Q": 330}], tmp_path, office=True)
