"""How a ship stands between two surveys."""
