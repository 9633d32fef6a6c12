"""A user's program, which `.ci/python` gives to mypy."""

import random
from decimal import Decimal
from typing import assert_type

from dilcue import Language, Pairs, Polynomial, Words

assert_type(random.sample(Pairs(5), 2), list[tuple[Polynomial, Polynomial]])
language = (Language("a*") | Language("b")).reverse()
assert_type(language.words(3)[0], str)
assert_type(language.words(3).sample(2), list[str])
assert_type(language.word_not_in(language), str | None)
assert_type(language.weighted().sample(3), str)
assert_type(language.weighted().count(3, digits=5), Decimal)
without_a_parameter: Words = language.words()
