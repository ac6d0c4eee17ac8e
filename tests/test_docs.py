"""Every snippet and `tracer` command in the documentation runs, page by page and in order."""

import re
import shlex

import pytest
from support import ROOT

import tracer

PAGES = [ROOT / "README.md", ROOT / "figures/README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`([\w./-]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.M | re.S)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_page_works(path, cli, tmp_path):
    text, names, output = path.read_text("utf-8"), {}, ""
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (path.parent / link).exists(), link
    for file, language, body in BLOCK.findall(text):
        if file:  # a block introduced by "`name`:" is a file for the later ones
            (tmp_path / file).parent.mkdir(exist_ok=True)
            (tmp_path / file).write_text(body, "utf-8")
        elif language == "python":
            exec(body, names)
        elif language == "output":
            assert body in output
        for line in body.splitlines() if language == "sh" else ():
            if line.startswith("tracer "):
                status = int("# exit status 1" in line)
                output = cli(*shlex.split(line, comments=True)[1:], status=status).stdout


def test_every_public_name_is_documented():
    reference = (ROOT / "docs/python.md").read_text("utf-8")
    for name in tracer.__all__:
        assert hasattr(tracer, name) and f"`{name}" in reference, name
