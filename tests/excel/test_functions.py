"""Names and help, against the rules of VBA and Excel. Neither xlwings nor the build checks them."""

import re

import pytest
from pyvbaanalysis import DiagnosticSeverity, analyze_module

from xlcalc.excel.functions import functions
from xlcalc.steps import STEPS

# The reserved identifiers of the VBA language specification, and what the wrappers use.
RESERVED = """abs addressof and any array as attribute boolean byref byte byval call case cbool
cbyte ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency
cvar cverr date debug decimal declare dim do doevents double each else elseif empty end endif enum
eqv erase event exit false fix for friend function get global gosub goto if imp implements in input
inputb int integer is lbound len lenb let like lock long longlong longptr loop lset me mod new next
not nothing null on open option optional or paramarray preserve print private pset public put
raiseevent redim rem resume return rset scale seek select set sgn shared single spc static stop
string sub tab then to true type typeof ubound unlock until variant wend while with withevents write
xor xlcalccall"""


def faults(name, arguments):
    folded = [argument.lower() for argument in arguments]
    rules = {
        "is not a legal name": not re.fullmatch(r"[A-Z][A-Z0-9_]{0,60}", name),
        "reads as a cell": re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*", name),
        "has an illegal argument": any(not re.fullmatch(r"[a-z][a-z0-9_]*", a) for a in folded),
        "has a reserved word": set(folded) & set(RESERVED.split()),
        "repeats a name": len({name.lower(), *folded}) <= len(folded),
        "overflows the wizard": len(",".join([name, *arguments])) > 240 or len(arguments) > 29,
    }
    return [rule for rule, broken in rules.items() if broken]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("XC1", ["a"]),
        ("XC_A", ["D", "d"]),
        ("XC_A", ["scale"]),
        ("XC_A", ["_a"]),
        ("XC_A", ["xc_a"]),
        ("XC_A", [f"argument_number_{n}" for n in range(15)]),
    ],
)
def test_the_rules_catch_known_breaches(name, arguments):
    assert faults(name, arguments)


@pytest.mark.parametrize("name", functions())
def test_names_and_help_are_ones_that_excel_takes(name):
    function = functions()[name]
    arguments = [parameter.name for parameter in function.parameters]
    assert faults(name, arguments) == []
    source = f"Option Explicit\nFunction {name}({', '.join(arguments)})\n{name} = 1\nEnd Function\n"
    assert not [d for d in analyze_module(source) if d.severity is DiagnosticSeverity.ERROR]
    for text in (function.help, *(parameter.help for parameter in function.parameters)):
        assert 10 < len(text) <= 255


@pytest.mark.parametrize("name", STEPS)
def test_help_gives_every_unit(name):
    step = STEPS[name].step
    function = functions()[step.udf_name]
    assert (f"In {step.unit};" if step.unit else "No unit;") in function.help
    for argument, parameter in zip(step.arguments, function.parameters, strict=True):
        assert f" {argument.quantity.unit}" in parameter.help
        assert ("Blank means" in parameter.help) == (argument.default is not None)
