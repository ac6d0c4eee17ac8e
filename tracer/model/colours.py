"""The colours that values may be named after."""

COLOUR_NAMES = ("red", "green", "blue", "yellow", "purple", "orange", "teal", "magenta")
COLOUR_WORDS = (*COLOUR_NAMES, "white")
