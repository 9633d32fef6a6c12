"""automata-lib as a peer. Run with the name of a function below; its input is standard input."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA


def load(fields: dict[str, Any]) -> DFA:
    sets = {
        name: set(fields[name]) for name in ("states", "input_symbols", "final_states")
    }
    return DFA(**{**fields, **sets})


def describe() -> None:
    """For each line of a regex and our JSON: equality, counts and the words of length 4."""
    for line in sys.stdin:
        regex, fields = json.loads(line)
        ours = load(fields)
        theirs = DFA.from_nfa(NFA.from_regex(regex, input_symbols=ours.input_symbols))
        counts = [theirs.count_words_of_length(length) for length in range(13)]
        print(ours == theirs, *counts, *theirs.words_of_length(4))


def listing() -> None:
    """Nanoseconds for each word of length 20, and their number."""
    dfa = load(json.load(sys.stdin))
    start = time.perf_counter()
    words = sum(1 for _ in dfa.words_of_length(20))
    print(1e9 * (time.perf_counter() - start) / words, words)


def far_count() -> None:
    """Seconds for the count at length 100,000, and that count."""
    dfa = load(json.load(sys.stdin))
    start = time.perf_counter()
    count = dfa.count_words_of_length(100_000)
    seconds = time.perf_counter() - start
    sys.set_int_max_str_digits(0)
    print(seconds, count)


JOBS: list[Callable[[], None]] = [describe, listing, far_count]

if __name__ == "__main__":
    {job.__name__: job for job in JOBS}[sys.argv[1]]()
