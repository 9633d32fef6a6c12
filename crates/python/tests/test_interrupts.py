"""Every call that can take long looks for signals as it goes."""

import inspect
import random
import signal
from fractions import Fraction

import dilcue
import pytest
from dilcue import (
    Compositions,
    Families,
    Language,
    Pairs,
    Partners,
    Polynomial,
    Rules,
    Series,
    limits,
)

MANY = 10**8
# Its DFA has 2^40 states in both directions.
HARD = Language("[ab]*a[ab]{40}c[ab]{40}a[ab]*")
# Their first common word has 10^8 letters.
CYCLE, OTHER_CYCLE = Language("(a{10007})+"), Language("(a{10009})+")
EASY = Language("[ab]*a[ab]{9}")
COIN = {"a": Fraction(1, 3), "b": Fraction(2, 3)}
RANDOM = random.Random(1)
DENSE = Polynomial(RANDOM.getrandbits(24_000) | 1 << 24_000 | 1)


def polynomial(degree):
    terms = (f"{RANDOM.randrange(1, 10**9)}*x^{n}" for n in range(1, degree + 1))
    return " + ".join(terms)


WIDE = Series(f"1/(1 - {polynomial(400)})")
WIDER = Series(f"1/(1 - {polynomial(3000)})")
MATRIX = [[RANDOM.randrange(10**9) for _ in range(200)] for _ in range(200)]

LONG = {
    "Compositions.sample": lambda: Compositions(500).sample(MANY),
    "Families.count": lambda: Families(14, 40).count(),
    "Families.sample": lambda: Families(200, 3).sample(MANY),
    "Language.ambiguity": lambda: Language("[ab]*a[ab]{9000}").ambiguity(),
    "Language.common_word": lambda: CYCLE.common_word(OTHER_CYCLE),
    "Language.count": lambda: EASY.count(MANY),
    "Language.distinguishing_word": lambda: CYCLE.distinguishing_word(
        CYCLE - OTHER_CYCLE
    ),
    "Language.explore": lambda: Language.explore("a", 0, lambda n, _: n + 1, bool),
    "Language.generating_function": HARD.generating_function,
    "Language.growth": HARD.growth,
    "Language.isdisjoint": lambda: CYCLE.isdisjoint(OTHER_CYCLE),
    "Language.regex": HARD.regex,
    "Language.to_automata_lib": HARD.to_automata_lib,
    "Language.word_not_in": lambda: CYCLE.word_not_in(~OTHER_CYCLE),
    "Language.words": lambda: HARD.words(200),
    "MaxPeriod.batches": lambda: sum(map(len, Pairs(20).max_period().batches())),
    "MaxPeriod.count": lambda: Pairs(20).max_period().count(),
    "Pairs.batches": lambda: sum(map(len, Pairs(30).batches())),
    "Pairs.sample": lambda: Pairs(1000).sample(MANY),
    "Partners.count": lambda: Partners(DENSE).count(),
    "Partners.sample": lambda: Partners("x^1279 + x + 1").sample(MANY),
    "Polynomial.factors": DENSE.factors,
    "Polynomial.order": DENSE.order,
    "Rules.batches": lambda: sum(map(len, Rules(6).batches())),
    "Rules.count": lambda: Rules(6).count(),
    "Series.__getitem__": lambda: WIDE[10**6],
    "Series.asymptotic": WIDER.asymptotic,
    "Series.closed_form": WIDER.closed_form,
    "Series.compose": lambda: WIDE.compose(WIDE - 1),
    "Series.decimal_term": lambda: WIDER.decimal_term(10**15, 1000),
    "Series.every": lambda: WIDE.every(1000),
    "Series.factored": WIDER.factored,
    "Series.from_matrix": lambda: Series.from_matrix(MATRIX),
    "Series.from_terms": lambda: Series.from_terms(RANDOM.choices(range(10), k=10**5)),
    "Series.growth": lambda: WIDER.growth(1000),
    "Series.hadamard": lambda: WIDE.hadamard(WIDER),
    "Series.shift": lambda: WIDE.shift(10**5),
    "SortedPairs.batches": lambda: sum(map(len, Pairs(22).sorted().batches())),
    "Weighted.count": lambda: EASY.weighted(COIN).count(10**7),
    "Weighted.decimal_stats": lambda: HARD.weighted(COIN).decimal_stats(),
    "Weighted.generating_function": lambda: HARD.weighted(COIN).generating_function(),
    "Weighted.sample": lambda: EASY.weighted(COIN).sample(100, MANY),
    "Weighted.stats": lambda: HARD.weighted(COIN).stats(),
    "Weighted.symbolic_stats": lambda: HARD.weighted({"a": "p"}).symbolic_stats(),
    "Weighted.table": lambda: EASY.weighted({"a": "u"}).table(10**5, of="u"),
    "Words.__getitem__": lambda: EASY.words()[2**100_000],
    "Words.count_below": lambda: EASY.words().count_below("a" * 10**5),
    "Words.index": lambda: EASY.words().index("a" * 10**5),
    "Words.rank": lambda: EASY.words().rank("a" * 10**5),
    "Words.sample": lambda: EASY.words(100).sample(MANY),
}

# These take about as long as reading their input or writing their result, or leave the work to a later call.
BRIEF = {
    "Compositions": "count generating_function index rank",
    "Families": "batches",
    "Formula": "latex",
    "Language": """avoiding between first_matches from_automata_lib from_file from_words image
        left_quotient near_misses prefixes preimage repeat reverse right_quotient shuffle star
        substrings suffixes weighted""",
    "Pairs": "count index max_period rank shard sorted",
    "Polynomial": "from_rule_number rule_number to_galois",
    "Recurrence": "generating_function latex",
    "Series": "from_recurrence latex partial_sums recurrence stats",
    "SortedPairs": "count",
    "Square": "rows",
    "Words": "count",
}


def test_every_method_is_in_one_of_the_lists():
    classes = inspect.getmembers(dilcue, inspect.isclass)
    methods = {
        f"{name}.{method}"
        for name, kind in classes
        if not issubclass(kind, (tuple, Exception))
        for method, _ in inspect.getmembers(kind, inspect.isroutine)
        if not method.startswith("_")
    }
    brief = {f"{name}.{each}" for name in BRIEF for each in BRIEF[name].split()}
    assert methods == brief | {name for name in LONG if "._" not in name}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer")
@pytest.mark.parametrize("name", LONG)
def test_a_long_call_runs_signal_handlers_again_and_again(name):
    # Signals that wait count as one, so a call that never looks would run the handler only once.
    handled = []

    def handler(*_):
        handled.append(True)
        if len(handled) == 3:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
    try:
        with (
            limits(states=10**9, steps=10**15, arithmetic=10**18, length=10**9),
            pytest.raises(KeyboardInterrupt),
        ):
            LONG[name]()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
