"""How large things may be. Each limit is checked before the thing is built."""

from .errors import ProblemError

FILE_BYTES = 1_000_000
VARIABLES = 5_000
DOMAIN_SIZE = 10_000
VALUES_IN_ALL = 1_000_000
CONSTRAINTS = 50_000
QUEENS = 200
EXPRESSION_LENGTH = 5_000
EXPRESSION_DEPTH = 100
CASES = 100_000  # that the loops of one constraint go through
EXPANDED_TERMS = 1_000_000
RANDOM_SIZE = 300
NUMBER_BITS = 4_096
COMBINATIONS = 3_000_000
MOVES = 1_000  # of min-conflicts
CUTSET_TRIALS = 200_000
DEFAULT_STEPS = 1_000_000


def at_most(limit: int, count: int, what: str) -> None:
    if count > limit:
        amount = f"{count:,}" if count < 10**30 else "over 10^30"
        raise ProblemError(f"{amount} {what} are too many; the limit is {limit:,}")
