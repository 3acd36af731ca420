"""The part that runs inside LibreOffice, as the package xlcalc_calc.

It has LibreOffice's Python, which may be as old as 3.8, and only the standard library and UNO.
"""
