"""All that touches a running spreadsheet: cell functions, the macros, and the two add-ins."""
