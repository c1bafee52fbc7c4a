"""Reading a table from a text file or a workbook, and writing blank ones."""
