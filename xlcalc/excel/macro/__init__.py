"""What the buttons do to an open workbook, in terms that Excel and LibreOffice both carry out."""
