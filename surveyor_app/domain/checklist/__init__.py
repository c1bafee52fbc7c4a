"""The parameters of appendix VII, and the outcome of a parameter check."""
