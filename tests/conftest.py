import gc
from pathlib import Path

from hypothesis import HealthCheck, settings

from xlcalc.calc import compiling

compiling.STRICT = True
settings.register_profile(
    "xlcalc",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("xlcalc")

# The tests keep many designs, and the default collector spends a fifth of the run looking at them.
gc.set_threshold(100_000, 50, 100)

SLOW = tuple(
    line
    for line in Path(__file__).with_name("slow.txt").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests in tests/slow.txt")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        config.hook.pytest_deselected(items=[item for item in items if item.nodeid.endswith(SLOW)])
        items[:] = [item for item in items if not item.nodeid.endswith(SLOW)]
