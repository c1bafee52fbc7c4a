"""The owner's spares, and how ready the ship is for a survey."""
