"""The report page, and the dialogs that finalise, sign and check a report."""
