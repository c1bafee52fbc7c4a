"""The pages that show, enter and amend an engine's technical file."""
