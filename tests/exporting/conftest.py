import pytest

from tracer import load, trace


@pytest.fixture(scope="module")
def run():
    return trace(load("seven-regions"))


@pytest.fixture
def show(page, tmp_path):
    problems = []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("request", lambda r: r.url.startswith(("file:", "blob:")) or problems.append(r.url))

    def open_page(result, link="", **options):
        page.goto(result.export(tmp_path / "page.html", **options)[0].as_uri() + link)
        return page

    yield open_page
    assert not problems
