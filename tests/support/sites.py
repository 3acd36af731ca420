"""Seeded sites of the usual kind, for any structure."""

import random


def ordinary_site(name, seed):
    draw = random.Random(seed)
    between = draw.uniform
    if name == "saf-basin":
        width = draw.choice([8, 12, 16, 20, 26])
        site = {"Q": width * between(12, 50), "F": between(6, 25), "W": width}
    elif name == "masonry-drop":
        site = {"Q": between(60, 350), "F": between(3, 7.5)}
    else:
        site = {"Q": between(100, 1500), "F": between(4, 14)}
    sometimes = {
        "moist_weight": between(105, 125),
        "friction_angle": between(26, 36),
        "water_table": between(0, 0.6) * min(site["F"], 8),
        "surcharge": between(0, 250),
        "frost_depth": between(2, 5),
    }
    site |= {key: value for key, value in sometimes.items() if draw.random() < 0.4}
    return {key: round(value, 1) for key, value in site.items()}
