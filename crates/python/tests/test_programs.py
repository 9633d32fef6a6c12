"""Each command of the two programs has a counterpart here, which gives the same answer."""

import os
import re
import subprocess
from functools import cache
from pathlib import Path

import numpy
import pytest
from dilcue import Families, Language, Pairs, Polynomial, Rules, Series, Square, period

ROOT = Path(__file__).parents[3]
FIBONACCI = Language("(a|bb)*")
SERIES = FIBONACCI.generating_function()
PROGRAMS = ("automaton", "coprime")

# Each command line, with the rows that it prints.
COUNTERPARTS = {
    "automaton count (a|bb)* -n 9": lambda: [FIBONACCI.count(9)],
    "automaton count (a|bb)* -n 9 --weight a=1/2": lambda: [
        FIBONACCI.weighted({"a": 0.5}).count(9)
    ],
    "automaton count (a|bb)* -n 3 --mark b": lambda: enumerate(
        FIBONACCI.weighted({"b": "u"}).table(3, of="u")
    ),
    "automaton list (a|bb)* -n 5": lambda: FIBONACCI.words(5),
    "automaton list (a|bb)* -n 3 --near-miss": lambda: FIBONACCI.near_misses().words(3),
    "automaton nth (a|bb)* 7": lambda: [FIBONACCI.words()[7]],
    "automaton rank (a|bb)* abba": lambda: [FIBONACCI.words().index("abba")],
    "automaton sample (a|bb)* -n 6 --count 9 --seed 1 --distinct": lambda: (
        FIBONACCI.words(6).sample(9, seed=1, distinct=True)
    ),
    "automaton sample (a|bb)* --count 9 --seed 1 --length-first": lambda: (
        FIBONACCI.words().sample(9, seed=1, length_first=True)
    ),
    "automaton match (a|bb)* abb": lambda: ["yes"] * ("abb" in FIBONACCI),
    "automaton regex (a|bb)*": lambda: [FIBONACCI.regex("rust")],
    "automaton equiv (a|bb)* (a*(bb)*)*": lambda: (
        ["equal"] * (FIBONACCI == (Language("a*") + Language("bb").star()).star())
    ),
    "automaton subset a* (a|bb)*": lambda: ["yes"] * (Language("a*") <= FIBONACCI),
    "automaton overlap b+ (a|bb)*": lambda: [
        "yes",
        Language("b+").common_word(FIBONACCI),
    ],
    "automaton unambiguous (a|bb)*": lambda: ["yes"] * (FIBONACCI.ambiguity() is None),
    "automaton gf --terms 1,1,2,3,5,8": lambda: [Series.from_terms([1, 1, 2, 3, 5, 8])],
    "automaton gf --series 1/(1-x^4)^2 --factored": lambda: [
        Series("1/(1-x^4)^2").factored()
    ],
    "automaton closed-form (a|bb)*": lambda: [SERIES.closed_form()],
    "automaton closed-form --series 1/(1+x^2) --real": lambda: [
        Series("1/(1+x^2)").closed_form(real=True)
    ],
    "automaton recurrence (a|bb)*": lambda: [SERIES.recurrence()],
    "automaton growth (a|bb)*": lambda: [
        "{0}\nrate: {2}\nentropy: {3} bits per symbol".format(*FIBONACCI.growth())
    ],
    "automaton asymptotic (a|bb)*": lambda: [SERIES.asymptotic()],
    "automaton stats --series x/(2-x)": lambda: zip(
        ["total:", "mean:", "variance:"], Series("x/(2-x)").stats()
    ),
    "coprime list 4 --format int": lambda: integers(Pairs(4)),
    "coprime list 5 --sorted --unordered --format int": lambda: integers(
        Pairs(5, unordered=True).sorted()
    ),
    "coprime list 5 --max-period --format int": lambda: integers(Pairs(5).max_period()),
    "coprime count 7 --max-period": lambda: [Pairs(7).max_period().count()],
    "coprime nth 9 99 --format int": lambda: integers([Pairs(9)[99]]),
    "coprime rank 11 13": lambda: [Pairs(3).rank((11, 13))],
    "coprime sample 9 --seed 1 --format int": lambda: integers(
        [Pairs(9).sample(seed=1)]
    ),
    "coprime square 11": lambda: map(tuple, Square(11).rows()),
    "coprime period 9 11": lambda: [period(9, 11)],
    "coprime families 4 --size 3 --format int": lambda: integers(Families(4, 3)),
    "coprime families 2 --largest --field 3 --format int": lambda: integers(
        Families(2, field=3)
    ),
    "coprime families 99 --size 3 --sample --seed 1 --format int": lambda: integers(
        [Families(99, 3).sample(seed=1)]
    ),
    "coprime factor 19": lambda: [
        f"({Polynomial(19).factors()[0][0]})",
        ("order:", Polynomial(19).order(), "(primitive)"),
    ],
    "coprime rules 3": lambda: Rules(3),
    "coprime rules 4 --nonlinear --count": lambda: [Rules(4, nonlinear=True).count()],
}
WITHOUT_COUNTERPART = {
    "help": "Python has help()",
    "man": "Python has help()",
    "completions": "it is for shells",
    "show": "to_automata_lib gives the automaton as an object, and a notebook draws it",
    "check": "it reads files; `in` and `rank` check one pair",
    "trace": "it is a page of explanation",
    "derive": "it is a page of explanation",
    "flip": "it illustrates a proof, and its result is no coprime pair",
}


def integers(rows):
    return [tuple(map(int, row)) for row in rows]


@cache
def folder():
    subprocess.run(
        [
            "cargo",
            "build",
            "--quiet",
            "--bin",
            "automaton",
            "--bin",
            "coprime",
            "--workspace",
        ],
        cwd=ROOT,
        check=True,
    )
    return Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug"


def output(line):
    program, *arguments = line.split()
    return subprocess.check_output([folder() / program, *arguments], text=True)


@pytest.mark.parametrize("line", COUNTERPARTS)
def test_the_answers_are_the_programs(line):
    rows = [row if isinstance(row, tuple) else (row,) for row in COUNTERPARTS[line]()]
    ours = " ".join(str(cell) for row in rows for cell in row)
    assert ours and ours.split() == output(line).split()


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_command_has_a_counterpart_or_a_reason(program):
    listing = output(f"{program} --help").split("Commands:")[1].split("Options:")[0]
    commands = set(re.findall(r"^  (\S+)", listing, re.MULTILINE))
    covered = {line.split()[1] for line in COUNTERPARTS if line.startswith(program)}
    assert covered and commands - WITHOUT_COUNTERPART.keys() == covered


@pytest.mark.parametrize(
    "search",
    [
        Pairs(6).max_period(),
        Pairs(40)[:300].max_period(),
        Pairs(64)[:300].max_period(),
        Pairs(6).sorted(),
        Families(5, 3),
        Rules(4),
    ],
)
def test_batches_are_the_rows(search):
    rows = numpy.concatenate(list(search.batches())).tolist()
    assert [*map(tuple, rows)] == integers(search) and len(rows) == search.count() > 0
