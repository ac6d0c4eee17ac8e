"""Exact arithmetic: 0.1 is one tenth, and a third of 1 is a third."""

import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any

from .. import limits

Operation = Callable[[Any, Any], Any]


def exact(value: Any) -> Any:
    """A decimal as it was written, and not as it is stored."""
    if isinstance(value, float | Decimal) and isfinite(value):
        return Fraction(str(value))
    return tuple(map(exact, value)) if type(value) is tuple else value


def _on_numbers(operation: Operation) -> Operation:
    # On text, * and % could fill the memory.
    def checked(left: Any, right: Any) -> Any:
        if isinstance(left, str | bytes | tuple) or isinstance(right, str | bytes | tuple):
            raise TypeError("this arithmetic needs numbers")
        result = operation(left, right)
        if _bits(result) > limits.NUMBER_BITS:
            raise OverflowError("the result is too large")
        return result

    return checked


def _bits(number: Any) -> int:
    if type(number) is Fraction:
        return max(number.numerator.bit_length(), number.denominator.bit_length())
    return number.bit_length() if isinstance(number, int) else 0


def _quotient(left: Any, right: Any) -> Any:
    are_whole = isinstance(left, int) and isinstance(right, int)
    return Fraction(left, right) if are_whole else left / right


def _power(base: Any, exponent: Any) -> Any:
    if not (isinstance(base, int | Fraction) and isinstance(exponent, int | Fraction)):
        return base**exponent
    if (_bits(base) - 1) * abs(exponent.numerator) > limits.NUMBER_BITS:
        raise OverflowError("the power is too large")
    whole = Fraction(base) ** exponent.numerator
    result = _root(whole, exponent.denominator) if exponent.denominator > 1 else whole
    return int(result) if isinstance(result, Fraction) and result.denominator == 1 else result


def _root(number: Fraction, degree: int) -> Fraction | float:
    """Exact, if it is a fraction at all."""
    if number < 0 and degree % 2 == 0:
        raise ZeroDivisionError("a negative number has no such root")
    sign = -1 if number < 0 else 1
    top, bottom = (round(abs(part) ** (1 / degree)) for part in number.as_integer_ratio())
    if degree <= limits.NUMBER_BITS and Fraction(sign * top, bottom) ** degree == number:
        return Fraction(sign * top, bottom)
    return sign * float(float(abs(number)) ** (1 / degree))


subtract, multiply = _on_numbers(operator.sub), _on_numbers(operator.mul)
divide, floor_divide = _on_numbers(_quotient), _on_numbers(operator.floordiv)
remainder, power = _on_numbers(operator.mod), _on_numbers(_power)
