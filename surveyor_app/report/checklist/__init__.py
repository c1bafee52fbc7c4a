"""The printed checklist, and the report sections on the engine parameter check."""
