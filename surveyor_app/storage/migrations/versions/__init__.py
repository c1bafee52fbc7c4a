"""One Alembic revision for each format of the ship file."""
