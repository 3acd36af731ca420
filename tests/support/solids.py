"""Sites that between them give each structure every part that it can have."""

SITES = [
    ("masonry-drop", {"Q": 225, "F": 6}),
    ("masonry-drop", {"Q": 60, "F": 3, "code": "aci350"}),
    ("masonry-drop", {"Q": 400, "F": 7, "water_table": 3, "code": "usace"}),
    ("concrete-drop", {"Q": 610, "F": 12, "buttresses": 2}),
    ("concrete-drop", {"Q": 90, "F": 4, "buttresses": 0}),
    ("concrete-drop", {"Q": 400, "F": 8, "code": "usace", "allowable_bearing": 1200}),
    ("monolithic-drop", {"Q": 610, "F": 12, "BAT": 1}),
    ("monolithic-drop", {"Q": 120, "F": 5, "DESIGN": 101}),
    ("monolithic-drop", {"Q": 1400, "F": 8, "SWFTG": 2, "BOTT": 1}),
    ("monolithic-drop", {"Q": 400, "F": 8, "code": "usace"}),
    ("saf-basin", {"Q": 400, "F": 15, "DESIGN": 1}),
    ("saf-basin", {"Q": 1500, "F": 20, "DESIGN": 2, "code": "usace"}),
    ("saf-basin", {"W": 24, "J": 18, "N": 8, "D1": 2, "V1": 36, "HUP2": 5, "DESIGN": 3, "X": 6}),
    ("saf-basin", {"Q": 60, "F": 8}),
]
