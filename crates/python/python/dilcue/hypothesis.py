"""A Hypothesis strategy for the words of a pattern or a language."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from hypothesis import strategies
from hypothesis.errors import InvalidArgument

from ._arguments import size
from ._language import Language

__all__ = ["strings"]

# Without a greatest size, lengths reach this far past the shortest, as with `length_first`.
_SPAN = 32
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
    by its index, so it shrinks to the first word in shortlex order. A pattern has Python's syntax unless
    `syntax=` names another. The other options are those of `Language`, such as `unicode=True`.

    >>> from hypothesis import find
    >>> find(strings(r"(?=.*[0-9])[a-z0-9]+", min_size=3), lambda word: True)
    '000'
    """
    if not isinstance(pattern, Language):
        language = Language(pattern, **{"syntax": "python", **options})
    elif options:
        raise InvalidArgument("a Language takes no options for patterns")
    else:
        language = pattern
    first = size(min_size, "min_size")
    end = None if max_size is None else size(max_size, "max_size") + 1
    if end is None and (shortest := language._native.lengths(first, None, 1)):
        end = shortest[0] + _SPAN + 1
    lengths = language._native.lengths(first, end, _MOST_LENGTHS)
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
