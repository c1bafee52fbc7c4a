"""What the program keeps for its user, outside any ship file."""
