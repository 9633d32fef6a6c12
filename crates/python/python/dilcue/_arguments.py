"""Checks of the numbers that cross into Rust."""

from operator import index
from typing import SupportsIndex

from ._core import LimitError

_MOST_SIZE = 2**62
_SEEDS = 2**64


def natural(value: SupportsIndex, name: str) -> int:
    """A non-negative integer of any size."""
    number = index(value)
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    return number


def size(value: SupportsIndex, name: str) -> int:
    """A non-negative integer that fits a machine word."""
    number = natural(value, name)
    if number > _MOST_SIZE:
        raise LimitError(f"{name} far exceeds the limit")
    return number


def checked_seed(seed: int | None) -> int | None:
    if seed is not None and not 0 <= index(seed) < _SEEDS:
        raise ValueError("a seed is from 0 to 2**64 - 1")
    return seed


def first_and_end(lengths: int | range) -> tuple[int, int]:
    """The ends of one length or of a range, with the second left out."""
    if not isinstance(lengths, range):
        length = natural(lengths, "a length")
        return length, length + 1
    if lengths.step != 1:
        raise ValueError("a range of lengths must have step 1")
    return natural(lengths.start, "a length"), max(lengths.start, lengths.stop)


def endless_range(places: slice) -> range:
    """The indices that a slice takes from a list without an end."""
    is_forward = places.step is None or index(places.step) > 0
    far_end = places.stop if is_forward else places.start
    ends = [index(end) for end in (places.start, places.stop) if end is not None]
    if far_end is None or min(ends) < 0:
        raise ValueError(
            "the list is infinite, so a slice needs an end, and no negative index"
        )
    return range(max(ends) + 1)[places]


def significant(digits: int) -> int:
    """A number of significant digits."""
    if size(digits, "digits") == 0:
        raise ValueError("digits must be at least 1")
    return size(digits, "digits")
