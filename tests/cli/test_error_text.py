import pytest

from surveyor_app.cli.error_text import error_lines
from surveyor_app.domain.errors import AmbiguousInput, BadOption, Choice, Option
from tests.support import CASES


@pytest.mark.parametrize("option", Option)
def test_every_option_has_a_flag(option):
    (line,) = error_lines(BadOption(option, "wrong."))
    assert line.startswith("--") and line.endswith(": wrong.")


def test_a_clock_offset_is_offered_with_the_name_of_its_log():
    choice = Choice("They are UTC", Option.CLOCK_OFFSET, "0", subject="a.csv")
    lines = list(error_lines(AmbiguousInput("a.csv", "no time zone.", [choice])))
    assert lines[-1] == '  --offset "a.csv=0"    They are UTC'


def test_the_flag_offered_for_the_found_table_settles_it(command, tmp_path):
    book = tmp_path / "book.csv"
    book.write_text("date,item,new\n2026-01-05,pump,0417\n")
    found = tmp_path / "found.csv"
    found.write_text("item,found,found\npump,0417,0418\n")
    arguments = ("check", CASES / "engines" / "genset.toml", book, "--found", found)
    assert '--found-column "C=ignore"' in command(*arguments).err
    assert command(*arguments, "--found-column", "C=ignore").status != 2
