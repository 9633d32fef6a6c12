"""Prints Mata's seconds to decide whether one NFA's words are all another's, and `yes` or `no`.

Usage: mata_subset.py A.json B.json. The time leaves out reading the files.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

from libmata.nfa.nfa import Nfa, is_included


def automaton(file: Any, symbols: dict[str, int]) -> Any:
    states = {state: number for number, state in enumerate(file["states"])}
    nfa = Nfa(len(states))
    nfa.make_initial_states([states[state] for state in file["initial_state"]])
    nfa.make_final_states([states[state] for state in file["final_states"]])
    for source, moves in file["transitions"].items():
        for symbol, targets in moves.items():
            for target in targets:
                nfa.add_transition(states[source], symbols[symbol], states[target])
    return nfa


files = [json.loads(Path(path).read_text()) for path in sys.argv[1:3]]
names = sorted({symbol for file in files for symbol in file["input_symbols"]})
numbers = {name: number for number, name in enumerate(names)}
part, whole = (automaton(file, numbers) for file in files)
start = time.perf_counter()
answer = is_included(part, whole)
print(time.perf_counter() - start, "yes" if answer else "no")
