"""What the running interpreter's `re` puts in its classes, which follow its version of Unicode."""

import re
from functools import cache

# Unicode keeps its letters and digits in the first four planes.
_END_OF_LETTERS = 0x40000


@cache
def running_classes() -> tuple[str, str, bool]:
    r"""The ends of the ranges of `\w`, those of `\d`, and whether `\B` matches in the empty word."""
    characters = "".join(map(chr, range(_END_OF_LETTERS)))

    def ends(pattern: str) -> str:
        return "".join(run[0] + run[-1] for run in re.findall(pattern, characters))

    return ends(r"\w+"), ends(r"\d+"), re.match(r"\B", "") is not None
