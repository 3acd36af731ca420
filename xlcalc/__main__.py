"""`python -m xlcalc` is the `xlcalc` command."""

from xlcalc.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
