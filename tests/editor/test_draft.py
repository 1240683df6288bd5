"""The draft and its file: nothing of the user's is lost or overwritten."""

import pytest

from exeunt import ResultsError
from exeunt._editor.draft import Draft, scenarios_in


@pytest.fixture
def file(tmp_path):
    (tmp_path / "own.toml").write_text("a = 1\n")
    return tmp_path / "own.toml"


def test_a_drag_is_one_step_and_none_if_it_ends_where_it_began(file):
    draft = Draft(file, "")
    for text in ("a = 2\n", "a = 3\n"):
        draft.revise(text, "first drag")
    for text in ("a = 4\n", "a = 3\n"):
        draft.revise(text, "second drag")

    assert (draft.text, draft.steps) == ("a = 3\n", (1, 0))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp1251"])
def test_saving_keeps_the_encoding_the_line_ends_and_the_permissions(file, encoding):
    comment = "# Выход\r\n" if encoding == "cp1251" else "# Süd\r\n"
    file.write_bytes(f"{comment}a = 1\r\n".encode(encoding))
    file.chmod(0o640)
    draft = Draft(file, "")
    draft.revise(draft.text.replace("1", "2"))
    draft.save()

    assert file.read_bytes() == f"{comment}a = 2\r\n".encode(encoding)
    assert file.stat().st_mode & 0o777 == 0o640


def test_a_change_on_disk_is_followed_if_nothing_is_unsaved(file):
    draft = Draft(file, "")
    file.write_text("a = 100\n")

    assert draft.notice_disk()
    assert (draft.text, draft.is_saved) == ("a = 100\n", True)


@pytest.mark.parametrize("is_restarted", [False, True])
def test_a_change_on_disk_is_not_overwritten_even_if_nobody_has_noticed_it(file, is_restarted):
    draft = Draft(file, "")
    draft.revise("a = 2\n")
    file.write_text("a = 3\n")
    for _ in range(2 * is_restarted):
        draft = Draft(file, "")
        draft.revise(draft.text + "\n")

    with pytest.raises(ResultsError, match="changed by another program"):
        draft.save()
    assert (file.read_text(), draft.text.strip()) == ("a = 3\n", "a = 2")


def test_a_file_that_appears_under_a_new_name_is_not_overwritten(file):
    new = Draft(file.with_name("new.toml"), "b = 1\n")
    file.with_name("new.toml").write_text("theirs")

    for save in (new.save, lambda: new.save_as(file)):
        with pytest.raises(ResultsError):
            save()
    assert (file.read_text(), file.with_name("new.toml").read_text()) == ("a = 1\n", "theirs")


def test_work_on_a_file_that_was_deleted_or_never_saved_comes_back(file):
    Draft(file.with_name("new.toml"), "").revise("b = 1\n")
    draft = Draft(file, "")
    file.unlink()
    draft.notice_disk()

    assert scenarios_in(file.parent) == {"new.toml": True, "own.toml": True}
    assert Draft(file, "").text == "a = 1\n"
    assert Draft(file.with_name("new.toml"), "").text == "b = 1\n"
