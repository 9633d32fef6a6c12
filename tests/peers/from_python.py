"""The package `dilcue` beside the Python libraries that do its jobs. It prints the figures."""

import re
import time
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress

import exrex
import fte
from dilcue import Language, Pairs, period
from dilcue.hypothesis import strings
from hypothesis import HealthCheck, errors, given, settings, strategies

RUNS = 3
PAPER = "(0(0|1)|10*1(0|1))*"
TOKEN = "[a-z][a-z][a-z][0-9a-f]*"
PLATE = "[A-Z]{3}-[0-9]{4}"
PASSWORD = r"(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[!@#])[!-~]*"
EXAMPLES = 100


def race(job: str, items: int, **runners: Callable[[], Iterable[object]]) -> None:
    """The best time of each, taking turns. The first is ours."""
    best = dict.fromkeys(runners, float("inf"))
    for _ in range(RUNS):
        for name, runner in runners.items():
            start = time.perf_counter()
            deque(runner(), maxlen=0)
            best[name] = min(best[name], (time.perf_counter() - start) * 1e9 / items)
    ours = next(iter(best.values()))
    print(
        job,
        *(f"{name} {ns:.2f} ns, {ns / ours:.1f} times" for name, ns in best.items()),
        sep="; ",
    )


def indices(length: int) -> None:
    words = Language(TOKEN).words(length)
    libfte = fte.RegexFormat(f"^{TOKEN}$", length=length)
    texts = words.sample(2000, seed=1)
    encoded = [text.encode() for text in texts]
    ranks = [*map(words.rank, texts)]
    assert words.count() == libfte.cardinality
    race(
        f"rank at {length}",
        len(texts),
        dilcue=lambda: map(words.rank, texts),
        libfte=lambda: map(libfte.rank, encoded),
    )
    race(
        f"unrank at {length}",
        len(texts),
        dilcue=lambda: (words[rank] for rank in ranks),
        libfte=lambda: map(libfte.unrank, ranks),
    )


def small_calls() -> None:
    language, compiled = Language(PLATE), re.compile(PLATE)
    plates = language.words(8).sample(100_000, seed=1)
    race(
        "membership",
        len(plates),
        dilcue=lambda: (plate in language for plate in plates),
        re_fullmatch=lambda: (re.fullmatch(PLATE, plate) for plate in plates),
        compiled=lambda: (compiled.fullmatch(plate) for plate in plates),
    )
    pairs = Pairs(11).sample(20_000, seed=1)
    race(
        "periods at degree 11",
        len(pairs),
        dilcue=lambda: (period(*pair) for pair in pairs),
    )


def examples(name: str, strategy: strategies.SearchStrategy[str]) -> None:
    """Prints how many of the examples asked for are found, with the health checks turned off."""
    found: list[str] = []

    @settings(
        max_examples=EXAMPLES,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def collect(word: str) -> None:
        found.append(word)

    start = time.perf_counter()
    with suppress(errors.Unsatisfiable):
        collect()
    print(f"  {name}: {len(found)} examples in {time.perf_counter() - start:.2f} s")


def test_data(pattern: str, least: int, most: int) -> None:
    print(f"{pattern} at {least} to {most} characters")
    examples("dilcue", strings(pattern, min_size=least, max_size=most))
    theirs = strategies.from_regex(pattern, fullmatch=True)
    examples("from_regex", theirs.filter(lambda word: least <= len(word) <= most))


def main() -> None:
    small_calls()
    test_data(PASSWORD, 12, 16)
    test_data("[a-z]+", 100, 110)

    pairs = Pairs(16)
    assert sum(map(len, pairs.batches())) == pairs.count()
    race("batches of degree 16", pairs.count(), dilcue=pairs.batches)

    paper = Language(PAPER)
    theirs = paper.to_automata_lib()
    assert list(paper.words(12)) == list(theirs.words_of_length(12))
    race(
        "words of length 20",
        paper.count(20),
        dilcue=lambda: paper.words(20),
        automata_lib=lambda: theirs.copy().words_of_length(20),
    )

    for length in (16, 256):
        indices(length)

    plates = Language(PLATE).words(8)
    draws = range(20_000)
    assert exrex.getone(PLATE) in plates
    race(
        "samples",
        len(draws),
        dilcue=lambda: plates.sample(len(draws)),
        one_by_one=lambda: (plates.sample() for _ in draws),
        exrex=lambda: (exrex.getone(PLATE) for _ in draws),
    )


if __name__ == "__main__":
    main()
