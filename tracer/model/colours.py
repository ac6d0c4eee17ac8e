"""Which values are colours."""

from collections.abc import Collection, Iterable

from .names import Value

COLOUR_NAMES = ("red", "green", "blue", "yellow", "purple", "orange", "teal", "magenta")
COLOUR_WORDS = (*COLOUR_NAMES, "white", "black", "grey", "pink", "brown", "cyan")
_OTHER_WORDS = {
    "red": "rouge rot rojo rosso vermelho rood κόκκινο красный 红 红色 赤",
    "green": "vert grün verde groen πράσινο зелёный зеленый 绿 绿色 緑",
    "blue": "bleu blau azul blu blauw μπλε синий 蓝 蓝色 青",
    "yellow": "jaune gelb amarillo giallo amarelo geel κίτρινο жёлтый желтый 黄 黄色",
    "purple": "violet",
    "grey": "gray",
}
_BY_WORD = {word: word for word in COLOUR_WORDS} | {
    word: colour for colour, words in _OTHER_WORDS.items() for word in words.split()
}
_BY_INITIAL = {word[0]: word for word in reversed((*COLOUR_NAMES, "white"))}


def colours_of(values: Iterable[Value], on_a_map: bool) -> dict[Value, str]:
    """The colour that each value names, if any. On a map, so do r, g, b, and 1, 2, 3."""
    spelled = {value: str(value).lower() for value in values}
    if on_a_map and set(spelled.values()) <= _BY_INITIAL.keys():
        return {value: _BY_INITIAL[initial] for value, initial in spelled.items()}
    if on_a_map and len(spelled) <= len(COLOUR_NAMES) and all(type(v) is int for v in spelled):
        return dict(zip(sorted(spelled), COLOUR_NAMES, strict=False))
    return {value: _BY_WORD[word] for value, word in spelled.items() if word in _BY_WORD}


def are_map_colours(values: Collection[Value]) -> bool:
    return len(colours_of(values, on_a_map=True)) == len(values)
