"""Frozen dataclasses whose fields are worked out only if somebody reads them."""

from typing import TYPE_CHECKING, Any, TypeVar

Record = TypeVar("Record", bound="Deferred")


class Deferred:
    __slots__ = ("_recipe",)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Python comes here only while a field is not filled in."""
            if name not in self.__dataclass_fields__:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            fields_from, *arguments = self._recipe
            self.__init__(*fields_from(*arguments))
            _keep_recipe(self, None)
            return getattr(self, name)


def deferred(kind: type[Record], recipe: tuple[Any, ...]) -> Record:
    """`deferred(kind, (f, x, y))` is `kind(*f(x, y))`, with the call put off."""
    record = object.__new__(kind)
    _keep_recipe(record, recipe)
    return record


def filled_in(record: Record, **fields: object) -> Record:
    """Give a deferred record the fields that are cheap, so that reading them costs nothing."""
    for name, value in fields.items():
        object.__setattr__(record, name, value)
    return record


_keep_recipe = vars(Deferred)["_recipe"].__set__  # a frozen class refuses a plain assignment
