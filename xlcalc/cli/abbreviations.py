"""Keeps a shortened flag working when a later flag begins with the same letters.

argparse accepts any start of a flag that is not ambiguous, so `--f` meant `--force` before `--full`
existed. A shortened flag keeps the meaning that it had in the earliest release that accepted it.
"""

import argparse
import sys
from collections.abc import Iterable
from typing import Any

_RESULTS = ("units output force dxf json", "pdf full", "sheets ifc")
# For each command, the flags that each release added to it, oldest first. Add to this at a release.
_FLAGS_BY_RELEASE = {
    "xlcalc": ("version",),
    "xlcalc example": _RESULTS,
    "xlcalc design": _RESULTS,
    "xlcalc explore": _RESULTS,
    "xlcalc template": ("units output force",),
    "xlcalc fill": ("output force dxf json", "pdf full", "sheets ifc"),
    "xlcalc batch": ("units output force workbooks json listing sheet encoding jobs", "pdf full"),
    "xlcalc addin build": ("libreoffice output force", "lambda"),
    "xlcalc addin install": ("libreoffice folder profile",),
    "xlcalc addin remove": ("libreoffice folder profile",),
    "xlcalc doctor": ("folder profile no-self-test",),
}


class Parser(argparse.ArgumentParser):
    """An argument parser that writes out the shortened flags of earlier releases before parsing."""

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        words = list(sys.argv[1:] if args is None else args)
        end = words.index("--") if "--" in words else len(words)
        words[:end] = map(self._written_out, words[:end])
        return super().parse_known_args(words, namespace)

    def _written_out(self, word: str) -> str:
        start, equals, value = word.partition("=")
        if not start.startswith("--") or start in self._option_string_actions:
            return word
        flags = ["--help"]
        for added in _FLAGS_BY_RELEASE.get(self.prog, ("",)):
            flags += [f"--{name}" for name in added.split()]
            matches = [flag for flag in flags if flag.startswith(start)]
            if len(matches) == 1:
                return matches[0] + equals + value
        return word
