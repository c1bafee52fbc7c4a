"""Results in words. The rules hold only facts, and the window, the commands and the reports all word them here."""
