"""A Hypothesis strategy for the words of a pattern or a language."""

from __future__ import annotations

import re
import warnings
from contextlib import suppress
from functools import cache
from typing import Any

from hypothesis import strategies
from hypothesis.errors import InvalidArgument

from ._arguments import size
from ._language import Language

__all__ = ["strings"]

# The lengths of an infinite language without a greatest size: as many as `length_first` has.
_ENDLESS_LENGTHS = 33
_MOST_LENGTHS = 1000
# An index has this many more random bytes than its count, so that it is nearly uniform.
_SPARE_BYTES = 1


def strings(
    pattern: str | re.Pattern[str] | Language,
    *,
    min_size: int = 0,
    max_size: int | None = None,
    **options: Any,
) -> strategies.SearchStrategy[Any]:
    """Words that a pattern matches whole, with lengths from `min_size` to `max_size`.

    The strategy never filters. It picks one of the first 1,000 lengths that have words, and then a word
    by its index, so it shrinks to the first word in shortlex order. For an infinite language without
    `max_size`, it picks one of the first 33 such lengths.

    A pattern has Python's syntax unless
    `syntax=` names another. The other options are those of `Language`, such as `unicode=True`.

    >>> from hypothesis import find
    >>> find(strings(r"(?=.*[0-9])[a-z0-9]+", min_size=3), lambda word: True)
    '000'
    """
    if not isinstance(pattern, Language):
        options = {"syntax": "python", **options}
        if options["syntax"] == "python":
            # Compiled, it has this interpreter's classes. Some patterns that `re` refuses can still be read.
            with (
                suppress(re.error, OverflowError, RecursionError),
                warnings.catch_warnings(),
            ):
                warnings.simplefilter("ignore")
                pattern = re.compile(pattern)
        language = Language(pattern, **options)
    elif options:
        raise InvalidArgument("a Language takes no options for patterns")
    else:
        language = pattern
    first = size(min_size, "min_size")
    end = None if max_size is None else size(max_size, "max_size") + 1
    is_endless = end is None and language.words()._native.count is None
    most = _ENDLESS_LENGTHS if is_endless else _MOST_LENGTHS
    lengths = language._native.lengths(first, end, most)
    if not lengths:
        raise InvalidArgument(f"{language!r} has no word of these sizes")

    @cache
    def of_length(length: int) -> strategies.SearchStrategy[Any]:
        words = language.words(length)
        count = words.count()
        width = (count.bit_length() + 7) // 8 + _SPARE_BYTES

        def word_at(fraction: bytes) -> Any:
            return words[int.from_bytes(fraction, "big") * count >> 8 * width]

        # Hypothesis favours small integers, whose words would all start alike. Its bytes are spread out.
        return strategies.binary(min_size=width, max_size=width).map(word_at)

    return strategies.sampled_from(lengths).flatmap(of_length)
