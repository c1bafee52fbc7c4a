"""The status of a ship or a fleet, and the list of spares."""
