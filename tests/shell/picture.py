"""A picture of one model: its mesh, shaded by the greatest bending moment in each element."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from tests.shell.calculix import MA, MB

_SIZE, _MARGIN, _FINER = (1100, 760), 50, 2  # px; it is drawn larger and then reduced
_SCALE = np.array([(247, 250, 253), (158, 202, 225), (253, 208, 110), (203, 24, 29)])
# The directions of the picture's right, its top, and the eye. It looks upstream, from the cut.
_VIEW = np.array([(0.77, 0.64, 0), (-0.3, 0.36, 0.88), (0.56, -0.68, 0.47)])


def _colour(share):
    stops = np.linspace(0, 1, len(_SCALE))
    return tuple(int(np.interp(share, stops, channel)) for channel in _SCALE.T)


def picture(model, solved, title):
    corners = np.concatenate([model.mesh.points[p.nodes[:, :4]] for p in model.mesh.plates])
    moments = np.concatenate(
        [abs(solved.forces[p][:, [MA, MB]]).mean(-1).max((0, 1)) for p in model.mesh.plates]
    )
    seen, size = corners @ _VIEW.T, _FINER * np.array(_SIZE)
    flat = (seen[..., :2] - seen[..., :2].min((0, 1))) * (1, -1)
    flat *= ((size - _FINER * _MARGIN * np.array([2, 3])) / abs(flat).max((0, 1))).min()
    flat += size / 2 - (flat.max((0, 1)) + flat.min((0, 1))) / 2
    image = Image.new("RGB", tuple(size), "white")
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(17 * _FINER)
    for n in seen[..., 2].mean(1).argsort():
        fill = _colour(moments[n] / moments.max())
        draw.polygon([tuple(point) for point in flat[n]], fill, (70, 70, 70), _FINER)
    left, low, long = _FINER * _MARGIN, size[1] - _FINER * _MARGIN, 300 * _FINER
    draw.text((left, 12 * _FINER), title, "black", font)
    for step in range(long):
        draw.line([(left + step, low), (left + step, low + 14 * _FINER)], _colour(step / long))
    words = f"Greatest moment in any load case, from 0 to {moments.max() / 1000:.0f} kip-ft/ft"
    draw.text((left, low + 18 * _FINER), words, "black", font)
    return image.resize(_SIZE, Image.LANCZOS)
