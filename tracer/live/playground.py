"""A static site that runs this package in the browser."""

import zipfile
import zlib
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from pathlib import Path

from ..files import staged
from ..model.errors import TracerError
from ..model.names import label
from ..painters.player import page
from .host import Host
from .link import Link

PYODIDE_VERSION = "314.0.8"
_PUBLIC_LOADER = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/pyodide.mjs"
_HERE = Path(__file__).parent
_SIGNATURE = '"site":{"loader"'


def write_playground(
    examples: Mapping[str, str], algorithm: str, folder: Path, pyodide: Path | None
) -> None:
    """`examples` has a link's text for each title. The page opens with the first."""
    index = folder / "index.html"
    if folder.is_file():
        raise TracerError(f"{label(folder)} is a file; a playground is a folder")
    files = dict(_runtime(pyodide)) if pyodide else {}
    files["worker.js"] = (_HERE / "worker.js").read_bytes()
    if not (index.is_file() and _SIGNATURE in index.read_text("utf-8", "replace")):
        for name in ("index.html", "packages.zip", "worker.js"):
            if (folder / name).exists():
                raise TracerError(
                    f"{label(folder / name)} is not a playground's; name another folder"
                )
    data = Host(examples).live_data(Link(next(iter(examples.values())), algorithm))
    loader = "./pyodide.js" if pyodide else _PUBLIC_LOADER
    data["site"] = {"loader": loader, "isOurs": bool(pyodide), "examples": [*examples.items()]}
    with staged(index) as draft:
        draft.write_text(page(data, (_HERE / "site_host.js").read_text("utf-8")), "utf-8")
        _write_packages(draft.with_name("packages.zip"))
        for name, content in files.items():
            draft.with_name(name).write_bytes(content)


def _runtime(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Some servers give .mjs the wrong type, so the scripts are named .js."""
    if not (folder / "pyodide.mjs").is_file() and (folder / "node_modules" / "pyodide").is_dir():
        folder = folder / "node_modules" / "pyodide"

    def read(*names: str) -> bytes:
        for path in (folder / name for name in names if (folder / name).is_file()):
            return path.read_bytes()
        raise TracerError(
            f"{label(folder)} has no {names[0]}; run npm install pyodide@{PYODIDE_VERSION}, "
            "and name the folder node_modules/pyodide"
        )

    yield "pyodide.js", read("pyodide.mjs").replace(b"pyodide.asm.mjs", b"pyodide.asm.js")
    yield "pyodide.asm.js", read("pyodide.asm.mjs", "pyodide.asm.js")
    yield "pyodide.asm.wasm.deflated", zlib.compress(read("pyodide.asm.wasm"))
    yield from ((name, read(name)) for name in ("python_stdlib.zip", "pyodide-lock.json"))


def _write_packages(target: Path) -> None:
    """Ours; and networkx with its licence, for maps with many borders. Both are plain Python."""
    ours, networkx = _HERE.parent, distribution("networkx")
    files = {str(path.relative_to(ours.parent)): path for path in ours.rglob("*") if path.is_file()}
    files |= {str(name): Path(name.locate()) for name in networkx.files or ()}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, path in sorted(files.items()):
            if not {"__pycache__", "tests", "cli", ".."} & {*Path(name).parts}:
                entry = zipfile.ZipInfo(Path(name).as_posix())  # no date, so that it is the same
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
