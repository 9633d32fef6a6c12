"""Prints the distinct patterns of a package, as JSON lines. Usage: corpora.py botocore|pygments|ua-parser"""

import gzip
import importlib.util
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from pygments.lexer import RegexLexer
from pygments.lexers import find_lexer_class, get_all_lexers

INLINE_FLAGS = {
    re.ASCII: "a",
    re.IGNORECASE: "i",
    re.MULTILINE: "m",
    re.DOTALL: "s",
    re.VERBOSE: "x",
}


def botocore() -> Iterator[str]:
    """The constraints on strings in the service models, which are in Java's syntax."""
    package = importlib.util.find_spec("botocore")
    assert package and package.origin
    for path in Path(package.origin).parent.glob("data/*/*/service-2.json.gz"):
        shapes = json.loads(gzip.decompress(path.read_bytes()))["shapes"]
        yield from (shape["pattern"] for shape in shapes.values() if "pattern" in shape)


def pygments() -> Iterator[str]:
    """The rules of the lexers as they are compiled, with their flags."""
    for name, *_ in get_all_lexers(plugins=False):
        lexer = find_lexer_class(name)
        if lexer and issubclass(lexer, RegexLexer):
            for rules in getattr(lexer(), "_tokens", {}).values():
                for match, *_ in rules:
                    compiled = match.__self__
                    flags = "".join(
                        v for k, v in INLINE_FLAGS.items() if compiled.flags & k
                    )
                    yield (f"(?{flags})" if flags else "") + compiled.pattern


def ua_parser() -> Iterator[str]:
    """The searches that recognise browsers, systems and devices."""
    parsers = importlib.import_module("ua_parser.user_agent_parser")
    for parser in (
        parsers.USER_AGENT_PARSERS + parsers.OS_PARSERS + parsers.DEVICE_PARSERS
    ):
        ignores_case = parser.user_agent_re.flags & re.IGNORECASE
        yield ("(?i)" if ignores_case else "") + parser.user_agent_re.pattern


def escaped(pattern: str) -> str:
    """A lone surrogate is no text, so it is written as the escape that means it."""
    return pattern.encode(errors="backslashreplace").decode()


if __name__ == "__main__":
    for found in sorted(
        set(
            {"botocore": botocore, "pygments": pygments, "ua-parser": ua_parser}[
                sys.argv[1]
            ]()
        )
    ):
        print(json.dumps(escaped(found)))
