"""The design steps, a module a topic. Importing this package fills the registry STEPS."""

from importlib import import_module
from pkgutil import iter_modules

from xlcalc.calc.step import STEPS

for _topic in iter_modules(__path__):
    import_module(f"{__name__}.{_topic.name}")

__all__ = ["STEPS"]
