"""Ships, engines, record books, surveys, spares and attachments."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def record_table(name: str, *parents: str) -> None:
    links = (sa.Column(f"{each}_id", sa.String, sa.ForeignKey(f"{each}.id"), nullable=False) for each in parents)
    op.create_table(
        name, sa.Column("id", sa.String, primary_key=True), sa.Column("data", sa.String, nullable=False), *links
    )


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
