import pytest

from tracer import load, trace


@pytest.fixture(scope="module")
def run():
    return trace(load("seven-regions"))
