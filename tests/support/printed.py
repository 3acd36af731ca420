"""A pocket calculator for the report: it reads each equation as it is printed."""

import math
import re

# eq(name, (formula lines), (lines of numbers), "result unit", ...
_EQUATION = re.compile(
    r'\beq\((?:none|\$[^$]*\$), \(((?:\$[^$]*\$, )*)\), \(((?:\$[^$]*\$, )*)\), "(−?[\d,.]+)[^"]*"'
)
_KEYS = {
    "frac": lambda above, below: above / below,
    "display": float,
    "round_up": lambda x, step=1: math.ceil(x / step - 1e-9) * step,
    "round_down": lambda x, step=1: math.floor(x / step + 1e-9) * step,
    "round": lambda x, step=1: math.floor(x / step + 0.5 + 1e-9) * step,
    "arccos": math.acos,
    "arctan": math.atan,
    "ln": math.log,
    **{name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "cosh", "exp", "pi")},
}


def equations(source):
    """Each equation that has its numbers put in: its formula, those numbers, and its result."""
    found = _EQUATION.findall(source)
    assert len(found) == len(re.findall(r"\beq\((?:none|\$)", source))
    return [(formula, numbers, result) for formula, numbers, result in found if numbers]


def worked_out(numbers):
    text = " ".join(re.findall(r"\$([^$]*)\$", numbers)).replace('""', "")
    text = re.sub(r'op\("([a-z ]+)"\)', lambda name: name[1].replace(" ", "_"), text)
    text = re.sub(r'"([\d,.]+)"', lambda digits: digits[1].replace(",", ""), text)
    for printed, key in (
        ("strut", ""),
        ("times", "*"),
        ("\\/", "/"),
        ("^", "**"),
        ("comma med", ","),
        ("degree", "* pi / 180"),
    ):
        text = text.replace(printed, key)
    return eval(text, dict(_KEYS))


def assert_each_equation_gives_its_result(source):
    """To a unit in the fourth figure, or one part in 2,000. Returns how many there were."""
    found = equations(source)
    for formula, numbers, printed in found:
        result = float(printed.replace(",", "").replace("−", "-"))
        unit = min(10 ** (math.floor(math.log10(abs(result))) - 3), 1) if result else 5e-3
        allowed = max(unit, abs(result) / 2000) * (1 + 1e-9)
        assert abs(worked_out(numbers) - result) <= allowed, (formula, numbers, printed)
    return len(found)


_MATH = r"\$([^$]*)\$"
_SYMBOL = re.compile(r"""(?:phi )?(?:italic\("[^"]+"\)|"[^"\d][^"]*")'*(?:_\("[^"]*"\))?""")


def symbols_in(math):
    """The symbols of a formula, each with its subscripts in a list."""
    math = re.sub(r'op\("[a-z ]+"\)|sqrt\("2"\)|"2π"|""|(?<!_\()"[\d,.]+"', " ", math)
    for found in _SYMBOL.findall(math):
        letter, _, below = found.partition("_(")
        yield letter, tuple(below.strip('")').split(", ")) if below else ()


def numbered(source):
    """By its number, the source of each worked line, each check and each row of a table."""
    body = source[source.index("#chapter(") :]
    starts = list(re.finditer(r'\((?:"[^"]*", )?"(\d+\.\d+)", "(?![−\d,.]*")', body))
    starts = [s for s in starts if body[s.start() - 1] in "yd( "]
    ends = [s.start() for s in starts[1:]] + [len(body)]
    found = {}
    for start, end in zip(starts, ends, strict=True):
        found.setdefault(start[1], re.split(r"\n#", body[start.start() : end])[0])
    return found
