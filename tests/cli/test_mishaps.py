"""One line, and soon, where there could be a traceback or a long wait."""

import errno
import io
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

COMMAND = [sys.executable, "-m", "tracer"]
WIDE = 'constraints = ["A < B"]\n[domains]\nA = "1..250"\nB = "1..250"'


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("export queens:200 -o a.png", "--view tree would fit, or up to 64 queens"),
        ("export wide.toml --view matching --step 1 -o a.pptx", "illegible"),
        ("export queens:4 --step 1 --size 4000x16 -o a.png", "try --size 1280"),
        ("worksheet wide.toml -o a.pdf", "of 40 values"),
    ],
)
def test_what_would_be_illegible_is_refused(cli, tmp_path, arguments, words):
    (tmp_path / "wide.toml").write_text(WIDE)
    assert words in cli(*arguments.split(), status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["wide.toml"]


@pytest.mark.parametrize("redirection", ["1< /dev/null", ">&-"], ids=["read-only", "closed"])
def test_an_output_that_cannot_be_written(redirection):
    command = f"{' '.join(COMMAND)} run queens:4 {redirection}"
    done = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and "cannot write" in done.stderr


class FullDisk(io.RawIOBase):
    def writable(self):
        return True

    def write(self, data):
        raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("suffix", ["pdf", "pptx", "svg"])
def test_a_full_disk(cli, suffix, monkeypatch):
    def full(path, mode="r", *arguments, real=Path.open, **options):
        if "w" not in mode:
            return real(path, mode, *arguments, **options)
        file = io.BufferedWriter(FullDisk())
        return file if "b" in mode else io.TextIOWrapper(file, "utf-8")

    monkeypatch.setattr(Path, "open", full)
    result = cli("export", "queens:4", "--step", 1, "-o", f"a.{suffix}", status=2)
    assert result.stderr == f"error: cannot write a.{suffix}: No space left on device\n"


@pytest.mark.parametrize("arguments", ["export queens:4", "run", "check queens:4"])
def test_a_missing_option_or_argument_is_named(cli, arguments):
    assert "Missing" in cli(*arguments.split(), status=2).stderr


def test_a_denied_folder_is_tried_once(cli, monkeypatch):
    tries = []

    def denied(path, *arguments):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "mkdir", denied)
    assert "Access is denied" in cli("invent", "-o", "a.toml", status=2).stderr and len(tries) <= 2


def test_a_link_into_another_file_system(cli, tmp_path, monkeypatch):
    def within_one_folder(draft, final, real=os.replace):
        if Path(draft).parent.parent.resolve() != Path(final).parent.resolve():
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        real(draft, final)

    (tmp_path / "far").mkdir()
    (tmp_path / "a.toml").symlink_to(tmp_path / "far/b.toml")
    monkeypatch.setattr(os, "replace", within_one_folder)
    cli("invent", "-o", "a.toml")
    assert (tmp_path / "a.toml").is_symlink() and "[domains]" in (
        tmp_path / "far/b.toml"
    ).read_text()


def test_redirected_output_is_utf_8(tmp_path):
    (tmp_path / "a.toml").write_text('[domains]\n"Łódź" = ["r"]', "utf-8")
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert "Łódź = r".encode() in subprocess.check_output(
        [*COMMAND, "run", tmp_path / "a.toml"], env=env
    )


def test_a_terminal_gets_a_thousand_lines_and_the_summary():
    ours, theirs = pty.openpty()
    with (
        subprocess.Popen([*COMMAND, "run", "queens:8", "--all"], stdout=theirs),
        os.fdopen(ours) as screen,
    ):
        os.close(theirs)
        lines = [screen.readline() for _ in range(1_003)]
    assert "after 1,000 lines" in lines[-2] and "92 solutions" in lines[-1]
