"""The page on which the surveyor checks an engine's parameters (appendix VII)."""
