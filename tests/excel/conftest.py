import pytest

from tests.support.excel import windows_xlwings


@pytest.fixture
def com_server():
    with windows_xlwings() as server:
        yield server
