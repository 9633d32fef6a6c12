"""Prints Z3's seconds to compare two regexes, and `equal`, `different` or `unknown`.

Usage: z3_equiv.py SECONDS A B. The regexes may have letters, classes, alternatives and repetitions.
"""

import importlib
import sys
import time
from typing import Any

import z3

parser = importlib.import_module("re._parser")


def union(parts: list[Any]) -> Any:
    return z3.Union(*parts) if len(parts) > 1 else parts[0]


def translate(items: Any) -> Any:
    parts = [translate_item(str(kind), value) for kind, value in items] or [z3.Re("")]
    return z3.Concat(*parts) if len(parts) > 1 else parts[0]


def translate_item(kind: str, value: Any) -> Any:
    match kind:
        case "LITERAL":
            return z3.Re(chr(value))
        case "RANGE":
            return z3.Range(*map(chr, value))
        case "IN":
            return union([translate([item]) for item in value])
        case "BRANCH":
            return union([translate(branch) for branch in value[1]])
        case "SUBPATTERN":
            return translate(value[3])
        case "MAX_REPEAT" if value[:2] == (0, parser.MAXREPEAT):
            return z3.Star(translate(value[2]))
        case "MAX_REPEAT":
            return z3.Loop(translate(value[2]), value[0], value[1])
    raise ValueError(kind)


def main() -> None:
    word = z3.String("word")
    first, second = (
        z3.InRe(word, translate(parser.parse(text))) for text in sys.argv[2:]
    )
    solver = z3.Solver()
    solver.set("timeout", 1000 * int(sys.argv[1]))
    solver.add(first != second)
    start = time.perf_counter()
    verdict = {"unsat": "equal", "sat": "different"}.get(str(solver.check()), "unknown")
    print(time.perf_counter() - start, verdict)


if __name__ == "__main__":
    main()
