import pytest

from surveyor_app.domain.errors import InputError, SaveError
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import entry


def reopened(yard):
    other = Workspace.open(yard.workspace.path, read_only=True)
    other.close()
    return other


def test_every_edit_is_in_the_file_at_once(yard):
    yard.add().complete().write(entry("2026-01-27", "nozzle", "3", "EX-2611", "042'; DROP TABLE ship"))
    assert reopened(yard).result(yard.survey) == yard.whole()


def test_undo_brings_back_a_removed_engine_whole(yard):
    before = yard.add().complete().write(entry("2026-01-27", "nozzle", "3", "EX-2611", "EX-2612")).whole()
    yard.apply(ship_edits.remove_engine(yard.data, yard.engine()))
    assert reopened(yard).data.engines == ()
    yard.workspace.undo()
    assert reopened(yard).result(yard.survey) == before
    yard.workspace.redo()
    assert reopened(yard).data.engines == ()


def test_the_saves_of_one_run_of_typing_are_one_undo_step(yard):
    run = object()
    for text in ("Mal", "Malta"):
        yard.apply(ship_edits.change(yard.data.ship, flag=text), run)
    yard.workspace.undo()
    assert (yard.data.ship.flag, yard.workspace.undo_label) == ("", None)


def test_a_longer_copy_of_a_book_adds_only_the_new_rows(yard):
    rows = [entry(f"2026-01-0{day}", "pump", "1", "0417", "0417", row=i) for i, day in enumerate((1, 2, 2, 3), 2)]
    engine_id = yard.add().engine().id
    yard.apply(book_edits.import_book(yard.data, engine_id, rows[:2]))
    yard.apply(book_edits.import_book(yard.data, engine_id, rows))
    assert [each.row for each in yard.data.book(engine_id)] == [2, 3, 4, 5]


def test_a_new_ship_never_replaces_a_file(yard):
    with pytest.raises(SaveError, match="already"):
        Workspace.create(yard.workspace.path, [Ship(name="Other")])
    assert reopened(yard).data.ship.name == "MV Test"


@pytest.mark.parametrize("content", [b"", b"date,item\n", b"SQLite format 3\0" + bytes(200)])
def test_a_foreign_file_is_refused_and_left_alone(tmp_path, content):
    (path := tmp_path / "x.ship").write_bytes(content)
    with pytest.raises(InputError, match=r"x\.ship"):
        Workspace.open(path)
    assert path.read_bytes() == content
