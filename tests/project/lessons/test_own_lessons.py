from explorer.formats import browser_store, catalogue
from explorer.formats.browser_store import StoreWriter, read_store
from explorer.project.history.history import History
from explorer.project.lessons.lesson import Lesson
from explorer.project.lessons.own_lessons import OwnLessons


def titles(own):
    return sorted(lesson.title for lesson in own.lessons.values())


def two_tabs():
    one, other = OwnLessons(), OwnLessons()
    one.change("a", Lesson("First"), "")
    other.merge(one.entries.values())
    return one, other


def test_undo_brings_back_a_deleted_lesson_and_redo_deletes_it_again():
    own, _ = two_tabs()
    own.change("a", None, "deleting it")
    assert (own.undo().description, titles(own)) == ("deleting it", ["First"])
    assert (own.redo().description, titles(own)) == ("deleting it", [])


def test_the_newer_version_wins_whichever_tab_merges():
    one, other = two_tabs()
    other.change("a", Lesson("Edited"), "")
    assert other.merge(one.entries.values()) == one.merge(other.entries.values()) == []
    assert titles(one) == titles(other) == ["Edited"] and not one.edits


def test_a_stale_tab_does_not_bring_back_a_deleted_lesson():
    one, other = two_tabs()
    one.change("a", None, "")
    one.merge(other.entries.values())
    other.merge(one.entries.values())
    assert titles(one) == titles(other) == []


def test_changes_made_at_the_same_time_are_both_kept():
    one, other = two_tabs()
    one.change("a", Lesson("Here"), "")
    other.change("a", Lesson("There"), "")
    assert one.merge(other.entries.values()) == ["Here (from this tab)"]
    assert other.merge(one.entries.values()) == []
    assert titles(one) == titles(other) == ["Here (from this tab)", "There"]


def test_the_store_holds_the_lessons_and_names_one_that_does_not_fit(monkeypatch):
    own, _ = two_tabs()
    own.change("b", catalogue.lessons()[0]["advice"], "")
    own.change("a", None, "")
    stored = read_store(StoreWriter().write(History(), "", own).store)
    assert stored.lessons == tuple(own.entries.values())
    monkeypatch.setattr(browser_store, "_MOST_CHARACTERS_IN_LESSONS", 100)
    assert StoreWriter().write(History(), "", own).lessons_left_out == [own.entries["b"]]
