"""An open ship: its edits, undo, autosave, backups and results."""
