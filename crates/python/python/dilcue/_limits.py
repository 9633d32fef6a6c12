"""The limits on time and memory."""

from collections.abc import Iterator
from contextlib import contextmanager

from ._arguments import natural
from ._core import Limits

_NO_LIMIT = 2**64 - 1
_MOST_NESTING = 10_000


def current(name: str) -> int:
    """One limit of this thread or task. Memory is in bytes."""
    return Limits.variable().get().get(name)


@contextmanager
def limits(
    *,
    states: int | None = None,
    memory: int | None = None,
    length: int | None = None,
    steps: int | None = None,
    nesting: int | None = None,
    regex_size: int | None = None,
    arithmetic: int | None = None,
) -> Iterator[None]:
    """Changes the limits of this thread or task inside a `with` block.

    They are those of the program's `--max-` flags, so memory is in MiB. They apply to each question
    asked of a language or a series in the block. A list of words keeps those under which it was made.

    >>> from dilcue import Language
    >>> with limits(states=100):
    ...     Language("[ab]*a[ab]{9}").regex()  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    dilcue.LimitError: the limit is 100 states
    """
    if nesting is not None and nesting > _MOST_NESTING:
        raise ValueError(f"nesting can be at most {_MOST_NESTING}")
    given = {
        "states": states,
        "memory": None if memory is None else natural(memory, "memory") << 20,
        "length": length,
        "steps": steps,
        "nesting": nesting,
        "regex_size": regex_size,
        "arithmetic": arithmetic,
    }
    variable = Limits.variable()
    changed = variable.get()
    for name, limit in given.items():
        if limit is not None:
            changed = changed.changed(name, min(natural(limit, name), _NO_LIMIT))
    token = variable.set(changed)
    try:
        yield
    finally:
        variable.reset(token)
