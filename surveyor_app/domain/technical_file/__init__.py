"""An engine's technical file: its particulars, its items and what is approved for them."""
