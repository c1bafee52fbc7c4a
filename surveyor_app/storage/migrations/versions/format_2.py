"""Drafts of technical files, issued reports and the history."""

import sqlalchemy as sa
from alembic import op

from surveyor_app.storage.migrations.versions.format_1 import record_table

revision = "2"
down_revision = "1"


def upgrade() -> None:
    record_table("file_draft", "engine")
    record_table("issued_report", "survey")
    texts = (sa.Column(name, sa.String, nullable=False) for name in ("at", "who", "action", "what", "old", "new"))
    op.create_table("history", sa.Column("id", sa.Integer, primary_key=True), *texts)
