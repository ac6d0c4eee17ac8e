"""Read text as people save it, and write files whole or not at all."""

import codecs
import os
import re
import shutil
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from .model import limits
from .model.errors import ProblemError, TracerError, warn
from .model.names import label, shortened

PathName: TypeAlias = str | PathLike[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_text(path: PathName) -> str:
    """The file's text with plain line ends. Errors give the cause; the caller adds the name."""
    return text_of(read_bytes(path, limits.FILE_BYTES))


def read_bytes(path: PathName, most: int) -> bytes:
    """One byte more than `most`, if it has that many."""
    try:
        with Path(path).expanduser().open("rb") as file:
            return file.read(most + 1)
    except FileNotFoundError:
        raise ProblemError("no such file") from None
    except (OSError, ValueError, RuntimeError) as error:
        raise ProblemError(f"cannot be read: {getattr(error, 'strerror', error)}") from None


def text_of(data: bytes) -> str:
    if len(data) > limits.FILE_BYTES:
        raise ProblemError(f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes")
    text = _decode(data).lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    encoding = _marked_encoding(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeError:
        text = _as_windows_1252(data) if encoding.lower() == "utf-8" else "\0"
    except LookupError:
        raise ProblemError(f"the encoding {encoding} is unknown; save the file as UTF-8") from None
    if "\0" in text:
        raise ProblemError("this is not a text file; save it as UTF-8 text")
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    if b"\0" in data:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # A file that now reads as UTF-8 was saved again, whatever its XML declaration still says.
    declared = re.match(rb"\s*<\?xml[^>]*encoding=.([\w-]+)", data)
    is_utf_8 = "\ufffd" not in data.decode(errors="replace")
    return declared[1].decode() if declared and not is_utf_8 else None


def _as_windows_1252(data: bytes) -> str:
    """The usual other encoding. Say so if the bytes do not look like Western text."""
    has_some_utf_8 = not data.decode(errors="ignore").isascii()
    if has_some_utf_8 or re.search(rb"[\x80-\xff]{3}", data):
        warn("the file was read as Windows-1252; check its names, or save it as UTF-8")
    return data.decode("cp1252", errors="replace")


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ProblemError(
            f"not valid TOML: {label(error)}{_toml_hint(text, str(error))}"
        ) from None
    except (RecursionError, ValueError):
        raise ProblemError("a list is nested too deeply, or a number is too long") from None


def _toml_hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    lines = text.split("\n") if place else text.strip().split("\n")
    line = lines[int(place[1]) - 1 if place else -1]
    if "\u00a0" in line:
        return "; the line has a no-break space, so type its spaces again"
    if "overwrite" in error:
        return "; each name may stand only once"
    mended = _with_quotes(line.partition("#")[0].strip())
    with suppress(tomllib.TOMLDecodeError, RecursionError, ValueError):
        tomllib.loads(f"x = [{mended}]" if mended.endswith(",") else mended)
        if mended != line.strip():
            what = "a range goes in quotes" if ".." in line else 'words go in "straight quotes"'
            return f"; {what}, and a list in [ ]: write {shortened(label(mended), 120)}"
    return '; words go in "straight quotes"' if "=" in line or "value" in error else ""


def _with_quotes(line: str) -> str:
    """What a line that is not TOML probably means."""
    line = re.sub("[“”]", '"', line)
    if not (setting := re.fullmatch(r"([^=:<>!()]+?)\s*(?:=(?!=)|:|∈)\s*(.+)", line)):
        return line if '"' in line else f'"{line.rstrip(",")}",'
    key, value = setting[1], setting[2].rstrip(";")
    if not re.fullmatch(r"[\w-]+|\".*\"", key):
        key = f'"{key}"'
    inside = value[1:-1] if value[0] + value[-1] in ("[]", "{}", "()") else value
    items = [item.strip() for item in re.split(r",(?![^(\[]*[)\]])", inside) if item.strip()]
    if ".." in inside and '"' not in inside and key != "constraints":
        return f'{key} = "{inside}"'
    quoted = [x if re.fullmatch(r"-?[\d.]+|[\"'].*|\[.*", x) else f'"{x}"' for x in items]
    if key in ("title", "description", "picture"):
        return f'{key} = "{value.strip(chr(34))}"'
    return f"{key} = [{', '.join(quoted)}]"


@contextmanager
def staged(target: Path) -> Iterator[Path]:
    """A draft of `target` in a scratch folder. On success, all that is there moves into place."""
    try:
        if target.is_dir():
            raise IsADirectoryError(0, "it is a folder")
        target.parent.mkdir(parents=True, exist_ok=True)
        with _scratch(target.parent) as scratch:
            yield scratch / target.name
            for draft in sorted(scratch.iterdir()):
                _put(draft, target.with_name(draft.name))
    except OSError as error:
        raise TracerError(f"cannot write {label(target)}: {error.strerror or error}") from None


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    """Not `tempfile`: on Windows that tries a folder that denies it again and again."""
    folder = parent / f".tracer-{os.urandom(8).hex()}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _put(draft: Path, final: Path) -> None:
    if final.exists() and not final.is_file():  # a device or a pipe is written to, not replaced
        with draft.open("rb") as source, final.open("wb") as sink:
            shutil.copyfileobj(source, sink)
    elif final.is_symlink():  # it may lead into another file system
        real = Path(os.path.realpath(final))
        if real.is_symlink():
            raise OSError(0, "its links go round in a circle")
        with _scratch(real.parent) as scratch:
            _put(Path(shutil.copy(draft, scratch)), real)
    else:
        if final.exists():
            shutil.copymode(final, draft)
        draft.replace(final)


def write_text(target: Path, text: str) -> None:
    with staged(target) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
