"""Prints one matrix in each way that NumPy and SymPy have, with a line of dashes between two."""

import io

import numpy
import sympy

SIZE = 24
# Its rows are long enough for NumPy to wrap them.
quarters = numpy.arange(SIZE * SIZE).reshape(SIZE, SIZE) % 7 - 2
floats = quarters / 4
saved = io.StringIO()
numpy.savetxt(saved, floats, header="quarters")
exact = sympy.Matrix(quarters) / 4
texts = [
    str(floats),
    repr(floats),
    repr(floats.astype(numpy.float32)),
    repr(floats.tolist()),
    saved.getvalue(),
    str(exact),
    repr(exact),
    sympy.mathematica_code(exact),
    sympy.octave_code(exact),
]
print(*texts, sep="\n---\n")
