"""What a class has handed in: a folder, or the zip of Moodle or Canvas, which is never unpacked."""

import html
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path, PurePath, PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

from ...files import read_bytes, text_of
from ...model.errors import TracerError
from ...model.names import composed, label
from .folders import files_in, in_natural_order, is_work

if TYPE_CHECKING:
    from ..sheets.workbook import Setting

MOST_FILES, MOST_BYTES, MOST_BYTES_IN_ALL = 5_000, 5_000_000, 1_000_000_000
# How the files that `check` writes begin.
MARKS, FEEDBACK = OUTPUTS = "answer,verdict,", '<!doctype html>\n<html lang="en" class="feedback">'
_MOODLE = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_(?:file|onlinetext)(?:_?/|_)(.+)")
_CANVAS = re.compile(
    r"(?:^|/)([^\W\d_A-Z][^\W_A-Z]*(?:-+[^\W_A-Z]+)*)_(?:(?:LATE|late)_)?([1-9]\d*)_(?:[1-9]\d*_|text\b)([^/]+)$"
)


class Answer(NamedTuple):
    text: str
    setting: "Setting | None" = None  # if it is a workbook of ours


class Submission(NamedTuple):
    name: str  # its path in the folder or the zip
    load: Callable[[], bytes]

    @property
    def sender(self) -> tuple[str, str, PurePath]:
        """The student's name and number, if the path has them, and what they called the file."""
        found = _MOODLE.search(self.name) or _CANVAS.search(self.name)
        student, number, original = found.groups() if found else ("", "", self.name)
        return label(student), number, PurePosixPath(original)

    def read(self) -> Answer:
        if len(data := self.load()) > MOST_BYTES:
            raise TracerError(f"the file is larger than the limit of {MOST_BYTES:,} bytes")
        suffix = PurePosixPath(self.name).suffix.lower()
        if suffix in (".xlsx", ".xlsm"):
            from ..sheets.workbook import read_workbook

            return Answer(*read_workbook(data))
        if suffix in (".ods", ".xls", ".numbers"):
            raise TracerError(f"{suffix} is not read; save it as .xlsx or .csv")
        text = text_of(data)
        is_from_the_sites_box = suffix == ".html" and not text.startswith(FEEDBACK)
        return Answer(_without_tags(text) if is_from_the_sites_box else text)


def _without_tags(page: str) -> str:
    text = re.sub(r"(?i)<br\s*/?>|</(p|div|li|tr|h\d)>", "\n", page.replace("\n", " "))
    text = re.sub(r"(?i)</t[dh]>", "\t", text)
    return html.unescape(re.sub(r"(?is)<head>.{0,5000}?</head>|<[^<>]*>", "", text))


def from_a_file(path: Path, name: str) -> Submission:
    return Submission(composed(name), partial(read_bytes, path, MOST_BYTES))


def is_a_class(path: Path) -> bool:
    return path.is_dir() or (path.suffix.lower() == ".zip" and path.is_file())


@contextmanager
def submissions_in(source: Path, leave_out: set[Path]) -> Iterator[list[Submission]]:
    """`leave_out` has files and folders, resolved."""
    if source.is_dir():
        paths = (
            p for p in files_in(source) if leave_out.isdisjoint([p.resolve(), *p.resolve().parents])
        )
        yield [from_a_file(path, path.relative_to(source).as_posix()) for path in paths]
        return
    try:
        archive = zipfile.ZipFile(source)
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise TracerError(
            f"{label(source)} is no zip, or is cut short; download it again"
        ) from None
    with archive:
        entries = [each for each in archive.infolist() if not each.is_dir()]
        if len(entries) > MOST_FILES:
            raise TracerError(
                f"{label(source)} has {len(entries):,} files; the limit is {MOST_FILES:,}"
            )
        if sum(min(each.file_size, MOST_BYTES) for each in entries) > MOST_BYTES_IN_ALL:
            raise TracerError(
                f"{label(source)} holds over {MOST_BYTES_IN_ALL:,} bytes, which is the limit"
            )
        found = [Submission(_name_of(each), partial(_unpacked, archive, each)) for each in entries]
        kept = [each for each in found if is_work(PurePosixPath(each.name.replace("../", "")))]
        numbers = {"", *(each.sender[1] for each in kept)}
        # Whoever has handed in only a hidden or a lock file gets a row all the same.
        kept += {n: each for each in found[::-1] if (n := each.sender[1]) not in numbers}.values()
        yield sorted(kept, key=lambda each: in_natural_order(PurePosixPath(each.name)))


def _name_of(entry: zipfile.ZipInfo) -> str:
    name = entry.filename.replace("\\", "/")
    with suppress(UnicodeError):  # many zips hold UTF-8 and do not say so
        name = name if entry.flag_bits & 0x800 else name.encode("cp437").decode()
    return composed(name)


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise TracerError("it is packed in an unusual way; unpack the zip first")  # with no limit
    try:
        with archive.open(entry) as file:
            return file.read(MOST_BYTES + 1)
    except Exception:  # zipfile and zlib raise all sorts
        raise TracerError("this file in the zip is damaged, or has a password") from None
