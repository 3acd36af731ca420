"""The Excel add-in: its VBA, its ribbon, its installation, and Excel as the macros' host."""
