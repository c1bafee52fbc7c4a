"""The inputs of an open revision. The records' new fields all have defaults, so no row changes."""

from surveyor_app.storage.migrations.versions.format_1 import record_table

revision = "3"
down_revision = "2"


def upgrade() -> None:
    record_table("revision_inputs", "survey")
