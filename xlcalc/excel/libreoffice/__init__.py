"""The LibreOffice extension.

LibreOffice has a Python of its own, which cannot import xlcalc. So the extension is a thin part
(extension/) that starts xlcalc's Python (server.py) as a child and talks to it over pipes.
"""
