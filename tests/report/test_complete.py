"""A checker can follow the report with no other document. These tests read what is printed."""

import re
from functools import cache

import pytest

import xlcalc
from tests.support.printed import assert_each_equation_gives_its_result, numbered, symbols_in
from xlcalc.calc.check import Concern
from xlcalc.report.draft import report_source

SITES = {
    "masonry-drop": {"Q": 225, "F": 6, "water_table": 3},
    "concrete-drop": {"Q": 400, "F": 8},
    "monolithic-drop": {"Q": 610, "F": 12, "surcharge": 100},
    "saf-basin": {"Q": 400, "F": 15},
}
every = pytest.mark.parametrize(
    ("name", "code"), [(name, code) for name in SITES for code in ("source", "usace", "aci350")]
)
MATH = r"\$([^$]*)\$"


@cache
def printed(name, code):
    calculation = xlcalc.design(name, SITES[name], code=code)
    return calculation, report_source(calculation)


def symbols(source):
    return {own for math in re.findall(MATH, source) for own in symbols_in(math)}


def is_among(symbol, known):
    """The last subscript of a symbol may be a load case, or a letter for one of many."""
    letter, below = symbol
    plain = tuple(re.sub(r"\([a-z]\)$", "", part) for part in below)
    return any((letter, own) in known for own in (below, plain, plain[:-1], plain[:-2] or plain))


@every
def test_every_symbol_is_an_input_a_constant_or_a_printed_result(name, code):
    _, source = printed(name, code)
    inputs = source.partition('#appendix("Inputs')[2].partition("#appendix")[0]
    fixed = symbols(inputs) | {('italic("A")', ("b",)), ('italic("d")', ("b",))}
    fixed |= {('italic("π")', ())}
    lines, count = numbered(source), 0
    for heading in source.split("\n#worked(")[1:]:
        known = set(fixed)
        for number, line in numbered("#chapter(" + heading.partition("\n#")[0]).items():
            known |= symbols(" ".join(re.findall(r"\beq\((\$[^$]*\$)", line)))
            # A remark gives a value's own line, the input that it equals, or a part's value.
            for math, words in re.findall(rf'\[#{MATH};#"([^"]*)";\]', line):
                own = list(symbols_in(math))
                known |= {*own, *((x, below[:-1]) for x, below in own if "Sigma" in line)}
                cited = re.findall(r"\((\d+\.\d+)\)", words)
                assert cited or "=" in words or is_among(own[-1], fixed), (number, math)
                for other in cited:
                    where = lines[other] + source.partition(lines[other])[0].rpartition("\n#")[2]
                    assert is_among(own[-1], symbols(where)), (number, math, other)
            read = re.findall(r'"(\S+) (?:is read from|= \S+ is found by iteration)', line)
            formulas = re.findall(r"\beq\((?:none|\$[^$]*\$), \(((?:\$[^$]*\$, )*)\)", line)
            for own in symbols(" ".join(formulas)):
                spelt = re.sub(r'italic|[("\')]', "", own[0]) + "".join(own[1])
                assert is_among(own, known) or spelt in read, (number, own)
                count += 1
    assert count > 300 and "†" not in source
    assert assert_each_equation_gives_its_result(source) > 100


@every
def test_every_ratio_of_the_verdict_is_where_its_link_points(name, code):
    calculation, source = printed(name, code)
    lines = numbered(source)
    links = re.findall(r'"([\d.]+)", "OK", "(\d+\.\d+)", \)', source)
    assert all(f'"{ratio}", true' in lines[number] for ratio, number in links)
    ranked, _, others = source.partition('#appendix("Every check")')[2].partition('#topic("Minimum')
    assert '"OK", none' not in ranked
    for check in calculation.checks:
        row = rf'\("{re.escape(check.name.partition(" (")[0])}[^\n]*?"{abs(check.ratio):.3f}", "OK"'
        loaded = check.concern is Concern.STRENGTH and check.unit.startswith(("lb", "ft-lb"))
        assert re.search(row, ranked if loaded or check.factor else ranked + others), check


@every
def test_no_symbol_has_two_meanings(name, code):
    _, source = printed(name, code)
    meanings = {}
    body = source.partition("Values derived from the inputs")[2].partition("#chapter")[2] or source
    for line in numbered("#chapter(" + body).values():
        heads = re.findall(r"\beq\((\$[^$]*\$)", line)
        if heads and not re.search(r'"(demand|limit)"\)', line):
            text = re.sub(r", [A-Z]+\d+$", "", re.match(r'\("[\d.]+", "([^"]*)"', line)[1])
            meanings.setdefault(heads[-1], set()).add(text)
    assert len(meanings) > 80
    assert {symbol: texts for symbol, texts in meanings.items() if len(texts) > 1} == {}
