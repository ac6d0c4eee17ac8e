import sys
import tempfile
import zipfile
from pathlib import Path

from timing import best_times, cost_row, process

TRACER = sys.executable, "-m", "tracer"


def class_sizes():
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        process(*TRACER, "worksheet", "seven-regions", "-o", home / "sheet.xlsx")()
        for size in (600, 60):
            with zipfile.ZipFile(home / f"{size}.zip", "w") as archive:
                for number in range(size):
                    book = home / ("sheet-key.xlsx" if number % 3 else "sheet.xlsx")
                    archive.write(book, f"Student_{number}_assignsubmission_file/sheet.xlsx")
        runs = (process(*TRACER, "check", "seven-regions", home / f"{n}.zip") for n in (600, 60))
        yield cost_row("Marking a zip of 600 workbooks / of 60", *best_times(*runs, repeats=2))
