"""What was found on the engine, and what may excuse an item that was not seen."""
