"""How much input is read. Each limit is far above real use, and is met before the work is done."""

MEGABYTE = 1_000_000

MAX_FILE_SIZE = 50 * MEGABYTE
MAX_UNPACKED_SIZE = 200 * MEGABYTE
MAX_SITES = 50_000
MAX_ROWS = 100_000
MAX_LINES = 1_100_000  # a spreadsheet can export its million empty rows
MAX_COLUMNS = 1_000
MAX_CELLS = 2_000_000
MAX_VALUE_LENGTH = 100
MAX_TITLE_LENGTH = 1_000
