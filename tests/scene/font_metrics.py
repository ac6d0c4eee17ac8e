"""Run this file to rewrite tracer/scene/dejavu_sans.json from the fonts in matplotlib."""

import json
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont

FILES = {"regular": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf"}


def advances(weight):
    """By character code, in 2048ths of an em."""
    with TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", FILES[weight])) as font:
        assert font["head"].unitsPerEm == 2048
        return {code: font["hmtx"][glyph][0] for code, glyph in font.getBestCmap().items()}


def in_runs(widths):
    """Those of consecutive characters, under the code of the first."""
    runs = {}
    for code in sorted(widths):
        if code - 1 not in widths:
            run = runs[code] = []
        run.append(widths[code])
    return runs


if __name__ == "__main__":
    metrics = {weight: in_runs(advances(weight)) for weight in FILES}
    file = Path(__file__).parents[2] / "tracer" / "scene" / "dejavu_sans.json"
    file.write_text(json.dumps(metrics, separators=(",", ":")) + "\n")
