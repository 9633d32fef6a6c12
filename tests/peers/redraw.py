"""Passes our automata through a Python library. Usage: redraw.py pyformlang|automata-lib FOLDER

Each N.json of the folder is built in the library, which writes it again as N.out.
"""

import json
import sys
from pathlib import Path
from typing import Any

from automata.fa.dfa import DFA
from pyformlang.finite_automaton import EpsilonNFA


def pyformlang(fields: dict[str, Any], out: Path) -> None:
    machine = EpsilonNFA()
    machine.add_start_state("entry")
    machine.add_transition("entry", "epsilon", fields["initial_state"])
    for state in fields["final_states"]:
        machine.add_final_state(state)
    for state, moves in fields["transitions"].items():
        machine.add_transitions(
            [(state, symbol, target) for symbol, target in moves.items()]
        )
    machine.write_as_dot(out)


def automata_lib(fields: dict[str, Any], out: Path) -> None:
    machine = DFA(
        **{k: set(v) if isinstance(v, list) else v for k, v in fields.items()}
    )
    out.write_text(
        json.dumps(machine.to_complete("trap").input_parameters, default=list)
    )


if __name__ == "__main__":
    job = {"pyformlang": pyformlang, "automata-lib": automata_lib}[sys.argv[1]]
    for path in Path(sys.argv[2]).glob("*.json"):
        job(json.loads(path.read_text()), path.with_suffix(".out"))
