import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

import explorer


def written(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def test_the_same_seed_gives_the_same_files_whatever_the_hash_seed(command, tmp_path):
    flags = "--graph tree:7 --copies 3 --seed 5"
    status, out, err = command(f"worksheets week/1 {flags}")
    assert (status, err) == (0, "") and out.startswith("Wrote 3 sheets")
    files = written(tmp_path / "week" / "1")
    assert files.keys() == {"worksheets.html", "key.html"}
    assert [text.count("<section") for text in files.values()] == [3, 3]
    assert "--worksheet tree:7:2:5:3<" in files["key.html"]
    variables = {"PYTHONHASHSEED": "77", "PYTHONPATH": str(Path(explorer.__file__).parents[1])}
    line = [sys.executable, "-m", "explorer.cli", "worksheets", "again", *flags.split()]
    subprocess.run(line, env=os.environ | variables, check=True, capture_output=True)
    assert written(tmp_path / "again") == files


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("out --graph peo:5", "6 to 12 nodes"),
        ("out --graph path:500", "try path:8"),
        ("out --graph oak:8", "no family named oak"),
        ("out --graph g.txt", "FAMILY:NODES"),
        ("out --graph peo:8:2:1", "FAMILY:NODES"),
        ("out --graph peo:8:0", "density from 1"),
        ("out --copies 0", "from 1 to 200"),
        ("out --copies 201", "from 1 to 200"),
        ("out --seed x", "not a whole number"),
        ("g.txt --copies 1", "is a file"),
        ("g.txt/out --copies 1", "cannot be written"),
        (f"{'x' * 300} --copies 1", "cannot be written"),
    ],
    ids=lambda text: text[:24],
)
def test_a_refusal_is_one_line_and_writes_nothing(command, tmp_path, line, reason):
    before = written(tmp_path)
    status, out, err = command(f"worksheets {line}")
    assert status and not out and reason in err and err.count("\n") == 1
    assert written(tmp_path) == before


def test_new_sheets_never_stand_beside_an_old_key(command, tmp_path, monkeypatch):
    command("worksheets out --copies 1")
    before, write = written(tmp_path / "out"), Path.write_bytes

    def fill_the_disk(path, data):
        if path.name == "key.html":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    status, _, err = command("worksheets out --copies 1 --seed 2")
    assert status == 1 and "No space left" in err
    assert written(tmp_path / "out") == before


def test_no_sheets_are_written_if_a_folder_has_the_keys_name(command, tmp_path):
    (tmp_path / "out" / "key.html").mkdir(parents=True)
    status, _, err = command("worksheets out --copies 1")
    assert status == 1 and "it is a folder" in err
    assert not (tmp_path / "out" / "worksheets.html").exists()
