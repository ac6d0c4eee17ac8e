"""Pictures as lists of shapes, which are far quicker to judge than pixels."""

from itertools import combinations

from tracer.exporting.filming import film_of
from tracer.exporting.options import Options
from tracer.painters.typesetting import alignment, baselines
from tracer.scene.film import Film
from tracer.scene.shapes import BOLD_ROLES, Line, Size, Text, unpainted
from tracer.views.catalogue import VIEWS
from tracer.views.request import Request


def slide(result, step=None, **options):
    """The shapes and looks of a whole slide."""
    runs = result._runs()
    steps = None if step is None else [runs.step(step)]
    return next(film_of(runs, steps, Options(**options)).stills())


def still(run, view, step, **request):
    """The shapes and looks of one view."""
    scene = VIEWS[view](Request(run._history, Size(900, 400), **request))
    return next(Film.of(scene, [step % (len(run.events) + 1)]).stills())


def having(shapes, *roles):
    return [(shape, look) for shape, look in shapes if unpainted(look.role) in roles]


def texts(shapes, *roles):
    chosen = having(shapes, *roles) if roles else shapes
    return [look.text.replace("\n", " ") for _, look in chosen if look.text.strip()]


def assert_projectable(shapes, least=12):
    boxes = []
    for shape, look in (each for each in shapes if not isinstance(each[0], Line)):
        for line, baseline in baselines(shape, look.text):
            role = "name" if look.role in BOLD_ROLES else "text"
            left, _, right, _ = Text(shape.x, 0, line, role, shape.size, alignment(shape)).bounds()
            top = baseline - 0.73 * shape.size
            assert shape.size >= least - 0.05, line
            assert 0 <= left < right <= 960 and 0 <= top < baseline <= 540, line
            assert not line.endswith("…") and not any(c in line for c in ("!=", "==", "`")), line
            boxes.append((line, left, top, right, baseline))
    assert boxes
    for (one, *a), (other, *b) in combinations(boxes, 2):
        assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]), (one, other)
