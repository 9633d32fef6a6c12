"""Asks a real regex engine about words. Usage: engines.py python|pcre2|grep-P|grep-E

Each line of input is a pattern and then words, all as hexadecimal UTF-8, with commas between.
Each line of output is `refused`, or a digit for each word: 2 if it matches as a whole, 1 if it only
contains a match, else 0. engine.js and Engine.java speak the same way.

`engines.py ranges` reads a class from each line, and prints the runs of characters that PCRE2 matches.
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
PCRE2_NO_UTF_CHECK = 0x40000000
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


PCRE2 = ctypes.CDLL("libpcre2-8.so.0")
PCRE2.pcre2_compile_8.restype = ctypes.c_void_p
PCRE2.pcre2_match_data_create_8.restype = ctypes.c_void_p
PCRE2.pcre2_get_ovector_pointer_8.restype = ctypes.POINTER(ctypes.c_size_t)
# From a subject, a start and options to the span of the first match.
Finder = Callable[[bytes, int, int], tuple[int, int] | None]


def pcre2_finder(pattern: str) -> Finder | None:
    size = ctypes.c_size_t
    error = ctypes.byref(ctypes.c_int())
    offset = ctypes.byref(size())
    source = pattern.encode()
    options = PCRE2_UTF | PCRE2_NO_AUTO_POSSESS
    code = PCRE2.pcre2_compile_8(
        source, size(len(source)), options, error, offset, None
    )
    data = ctypes.c_void_p(PCRE2.pcre2_match_data_create_8(1, None))

    def find(subject: bytes, start: int, options: int) -> tuple[int, int] | None:
        place = (subject, size(len(subject)), size(start))
        status = PCRE2.pcre2_match_8(ctypes.c_void_p(code), *place, options, data, None)
        span = PCRE2.pcre2_get_ovector_pointer_8(data)
        return (span[0], span[1]) if status >= 0 else None

    return find if code else None


def print_ranges() -> None:
    codes = [*range(0xD800), *range(0xE000, 0x110000)]
    subject = "".join(map(chr, codes)).encode()
    for line in sys.stdin:
        find = pcre2_finder(line.strip() + "++")
        assert find, line
        runs, end = [], 0
        while span := find(subject, end, PCRE2_NO_UTF_CHECK):
            end = span[1]
            run = subject[span[0] : end].decode()
            runs.append(f"{ord(run[0]):x}-{ord(run[-1]):x}")
        print(*runs)


def pcre2(pattern: str, words: list[str]) -> list[int] | None:
    """The library behind grep -P, which unlike grep can be shown a line feed."""
    find = pcre2_finder(pattern)
    if not find:
        return None

    def matches(word: bytes, options: int) -> bool:
        return find(word, 0, options) is not None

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
    print_ranges() if sys.argv[1] == "ranges" else main()
