"""The files of a measurement: its readings in, and its calculation workbook out."""
