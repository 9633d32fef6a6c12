"""Asks a real regex engine about words. Usage: engines.py python|pcre2|grep-P|grep-E

Each line of input is a pattern and then words, all as hexadecimal UTF-8, with commas between.
Each line of output is `refused`, or a digit for each word: 2 if it matches as a whole, 1 if it only
contains a match, else 0. engine.js and Engine.java speak the same way.
"""

import ctypes
import re
import subprocess
import sys
import warnings
from collections.abc import Callable

# From pcre2.h.
PCRE2_UTF = 0x00080000
PCRE2_ANCHORED = 0x80000000
PCRE2_ENDANCHORED = 0x20000000
# This optimisation takes some repetitions for possessive that are not.
PCRE2_NO_AUTO_POSSESS = 0x00004000


def python(pattern: str, words: list[str]) -> list[int] | None:
    try:
        compiled = re.compile(pattern)
    except (re.error, OverflowError):
        return None
    return [
        2 if compiled.fullmatch(word) else int(bool(compiled.search(word)))
        for word in words
    ]


def pcre2(pattern: str, words: list[str]) -> list[int] | None:
    """The library behind grep -P, which unlike grep can be shown a line feed."""
    library = ctypes.CDLL("libpcre2-8.so.0")
    library.pcre2_compile_8.restype = ctypes.c_void_p
    library.pcre2_match_data_create_8.restype = ctypes.c_void_p
    size = ctypes.c_size_t
    error = ctypes.byref(ctypes.c_int())
    offset = ctypes.byref(size())
    source = pattern.encode()
    options = PCRE2_UTF | PCRE2_NO_AUTO_POSSESS
    code = library.pcre2_compile_8(
        source, size(len(source)), options, error, offset, None
    )
    if not code:
        return None
    data = ctypes.c_void_p(library.pcre2_match_data_create_8(1, None))

    def matches(word: bytes, options: int) -> bool:
        place = (word, size(len(word)), size(0))
        status = library.pcre2_match_8(
            ctypes.c_void_p(code), *place, options, data, None
        )
        return bool(status >= 0)

    whole = PCRE2_ANCHORED | PCRE2_ENDANCHORED
    return [
        2 if matches(word.encode(), whole) else int(matches(word.encode(), 0))
        for word in words
    ]


def grep(flag: str, locale: str, pattern: str, words: list[str]) -> list[int] | None:
    verdicts = [0] * len(words)
    text = "".join(word + "\n" for word in words).encode()
    setting = {"LC_ALL": locale}
    for verdict, flags in [(1, "-an"), (2, "-anx")]:
        command = ["grep", flag, flags, "-e", pattern]
        # glibc never finishes some patterns that have an anchor inside a repetition.
        done = subprocess.run(
            ["timeout", "1", *command],
            input=text,
            capture_output=True,
            env=setting,
            check=False,
        )
        if done.returncode > 1:
            return None
        for line in done.stdout.split(b"\n")[:-1]:
            verdicts[int(line.split(b":")[0]) - 1] = verdict
    return verdicts


ENGINES: dict[str, Callable[[str, list[str]], list[int] | None]] = {
    "python": python,
    "pcre2": pcre2,
    "grep-P": lambda pattern, words: grep("-P", "C.utf8", pattern, words),
    "grep-E": lambda pattern, words: grep("-E", "C", pattern, words),
}


def main() -> None:
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        pattern, *words = [bytes.fromhex(part).decode() for part in line.split(",")]
        verdicts = ENGINES[sys.argv[1]](pattern, words)
        print("refused" if verdicts is None else "".join(map(str, verdicts)))


if __name__ == "__main__":
    main()
