"""From a calculation to laid-out sheets, and from those to an .xlsx file."""
