from pathlib import Path

import pytest

LESSON = (
    'title = "</title><script>x</script> $data"\n[[screens]]\nheading = "</script>H"\n'
    'text = "{dags} DAGs"\ncase.graph = "a -> b"\n'
)


def test_a_file_is_listed_and_written_as_a_page_in_which_its_text_stays_text(command):
    status, out, _ = command("lesson mine.toml", **{"mine.toml": LESSON})
    assert (status, out.splitlines()[1:]) == (0, ["  1. </script>H"])
    assert command("lesson mine.toml --html out.html") == (0, "Wrote 1 screen to out.html.\n", "")
    page = Path("out.html").read_text("utf-8")
    assert "2 DAGs" in page and "<script>x" not in page and "</script>H" not in page


def test_a_built_in_lesson_goes_by_its_key(command):
    assert command("lesson blind --html out.html")[0] == 0
    assert "Clique separators" in Path("out.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("lesson nowhere --html out.html", "the keys are observation, meek-rules"),
        ("lesson g.txt --html out.html", "not valid TOML"),
        ("lesson mine.toml --html mine.toml", "is the lesson itself"),
        ("lesson mine.toml --html no/out.html", "cannot be written"),
        ("lesson faulty.toml --html out.html", "Screen 1 (“</script>H”): No film is named “x”"),
        ("faulty.toml", "Screen 1 (“</script>H”): No film is named “x”"),
        ("lesson step.toml", "“step” is 99, but the film ends at step 2"),
        ("info mine.toml", "This is a lesson, not a graph"),
    ],
)
def test_refusals(command, line, cause):
    Path("step.toml").write_text(LESSON + 'film = "walk"\nstep = 99\ncase.advice = "b -> a"')
    status, _, error = command(line, **{"mine.toml": LESSON, "faulty.toml": LESSON + 'then = "x"'})
    assert status == 1 and cause in error and error.count("\n") == 1
    assert not Path("out.html").exists() and Path("mine.toml").read_text("utf-8") == LESSON
