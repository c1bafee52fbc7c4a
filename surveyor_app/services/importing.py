"""Reading the user's tables, for the window and the command line alike."""

from surveyor_app.files.readings import read_readings
from surveyor_app.files.records import Imported, read_book, read_found
from surveyor_app.files.source import ReadOptions, Source

__all__ = ["Imported", "ReadOptions", "Source", "read_book", "read_found", "read_readings"]
