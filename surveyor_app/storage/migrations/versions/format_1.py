"""Ships, engines, record books, surveys, spares and attachments."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def record_table(name: str, *parents: str) -> None:
    """Create a table of records, with a foreign key to each parent table."""
    columns = [sa.Column("id", sa.String, primary_key=True), sa.Column("data", sa.String, nullable=False)]
    for parent in parents:
        columns.append(sa.Column(f"{parent}_id", sa.String, sa.ForeignKey(f"{parent}.id"), nullable=False))
    op.create_table(name, *columns)


def upgrade() -> None:
    for name in ("ship", "engine", "survey", "spare"):
        record_table(name)
    record_table("book_entry", "engine")
    op.create_index("ix_book_entry_engine_id", "book_entry", ["engine_id"])
    record_table("inspection", "survey", "engine")
    record_table("attachment", "engine")
    op.create_table(
        "content", sa.Column("sha256", sa.String, primary_key=True), sa.Column("data", sa.LargeBinary, nullable=False)
    )
    op.create_table(
        "view_state", sa.Column("key", sa.String, primary_key=True), sa.Column("value", sa.String, nullable=False)
    )
