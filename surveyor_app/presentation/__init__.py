"""Turns results into texts and plots. The rules hold only facts; the window, commands and reports word them here."""
