"""Upgrades an older ship file. Each Alembic revision has the number of the format that it produces."""

from pathlib import Path

from sqlalchemy import Connection


def upgrade(connection: Connection, from_format: int) -> None:
    """Upgrade to the latest format. This runs in the caller's transaction, so it happens whole or not at all."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    if from_format:
        command.stamp(config, str(from_format), purge=True)
    command.upgrade(config, "head")
