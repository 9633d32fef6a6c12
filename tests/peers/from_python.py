"""The package `dilcue` beside the Python libraries that do its jobs. It prints the figures."""

import time
from collections import deque
from collections.abc import Callable, Iterable

import exrex
import fte
from dilcue import Language, Pairs

RUNS = 3
PAPER = "(0(0|1)|10*1(0|1))*"
TOKEN = "[a-z][a-z][a-z][0-9a-f]*"
PLATE = "[A-Z]{3}-[0-9]{4}"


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


def main() -> None:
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
