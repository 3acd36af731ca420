"""Sheets as a vector PDF."""

from collections.abc import Sequence
from typing import Any

from xlcalc.drawings.fonts import compiler_for, typst_string
from xlcalc.drawings.paper import Paper
from xlcalc.drawings.vector import vector

TYPEFACE = "Libertinus Serif"


def compiled(papers: Sequence[Paper], title: str, text: str, **options: Any) -> Any:
    """A page for each paper. `text` is the users' own, which may need the computer's fonts.

    `options` are those of Typst's compiler, such as the `format`.
    """
    size = f"width: {papers[0].width:.2f}pt, height: {papers[0].height:.2f}pt"
    pictures = (vector(paper, TYPEFACE, cropped=False).svg for paper in papers)
    pages = (
        f'#page(image(bytes({typst_string(svg)}), format: "svg", width: 100%))' for svg in pictures
    )
    source = f"#set document(title: {typst_string(title)})\n#set page({size}, margin: 0pt)\n"
    return compiler_for(text).compile((source + "\n".join(pages)).encode(), **options)
