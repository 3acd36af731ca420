"""Which fonts a PDF needs for its title block, and a warning of characters that none has."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

_MOST_NAMED = 10


class FontWarning(UserWarning):
    """A PDF was written with empty boxes in place of some characters of its title block."""


def typst_string(text: str) -> str:
    """Any text as a string in Typst's source. What cannot be printed becomes a space."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() or c == "\u00a0" else " " for c in text)
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def font_warning(title: Mapping[str, str]) -> str:
    """A warning of the title block's characters that the PDF prints as boxes, or "" if none.

    `title` is the text of each field, as in `calculation.form.title`.
    """
    fields = []
    for field, text in title.items():
        if missing := [c for c in _not_built_in(text) if not _is_printable(c, system_fonts=True)]:
            named = ", ".join(f"{c} (U+{ord(c):04X})" for c in missing[:_MOST_NAMED])
            more = len(missing) - _MOST_NAMED
            fields.append(f"{field} has {named}" + (f" and {more} more" if more > 0 else ""))
    if not fields:
        return ""
    return (
        "The PDF prints boxes for characters that no font on this computer has: "
        f"{'; '.join(fields)}. Install a font that has them, such as the Noto font for that "
        "script, or retype the text in other characters. Then write the PDF again."
    )


def compiler_for(text: str) -> Any:
    """A Typst compiler. Loading the computer's fonts is slow, so it is done only when needed."""
    import typst

    return typst.Compiler(ignore_system_fonts=not _not_built_in(text))


def _not_built_in(text: str) -> list[str]:
    """The characters that the fonts inside Typst lack, each once."""
    unusual = (c for c in dict.fromkeys(text) if not c.isascii())
    return [c for c in unusual if not _is_printable(c, system_fonts=False)]


@lru_cache(maxsize=4096)
def _is_printable(character: str, system_fonts: bool) -> bool:
    """Typst prints a box without a warning, but refuses to put one in a PDF/A file."""
    import typst

    source = f"#{typst_string(character)}".encode()
    try:
        _probe(system_fonts).compile(source, format="pdf", pdf_standards=["a-2b"])
    except typst.TypstError as error:
        return "could not be displayed" not in error.message
    return True


@cache
def _probe(system_fonts: bool) -> Any:
    import typst

    return typst.Compiler(ignore_system_fonts=not system_fonts)
