"""Reading and writing a technical file as a workbook, a draft or a maker's text."""
