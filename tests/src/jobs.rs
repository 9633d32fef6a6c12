//! A long computation of each kind, for the test and the benchmark of cancellation.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use automaton::file::{self, Format, Reader};
use automaton::series::{Growth, Monomial, RationalSeries};
use automaton::{BigUint, Language, Random, Sampling};
use coprime::compositions::Compositions;
use coprime::oca::{Families, RulePairs, families};
use coprime::{Binary, Field, Pairs, Poly, gfqx};

use crate::random_automaton;

/// A question about some shared value. It may be asked many times.
pub type Question = Box<dyn Fn() -> Box<dyn Debug> + RefUnwindSafe>;

/// One kind of work.
pub struct Job {
    /// What it does.
    pub name: &'static str,
    /// A size that takes milliseconds, and one that takes seconds or is near a limit.
    pub sizes: [usize; 2],
    /// Makes a fresh value of a size, and the question about it.
    pub prepare: fn(usize) -> Question,
}

fn ask<V: RefUnwindSafe + 'static, A: Debug + 'static>(
    value: V,
    question: impl Fn(&V) -> A + RefUnwindSafe + 'static,
) -> Question {
    Box::new(move || Box::new(question(&value)))
}

fn random() -> Random {
    Random::from_seed(1)
}

fn regex(text: &str) -> Language<char> {
    Language::from_regex(text).expect("it is a regex")
}

fn tangle(states: usize) -> Language<String> {
    Reader::new().read(&random_automaton(states, &mut random())).expect("it is JSON").nfa.into()
}

fn series(text: &str) -> RationalSeries {
    text.parse().expect("it is a series")
}

fn integer(base: u32, degree: usize) -> BigUint {
    let lead = BigUint::from(base).pow(degree as u32);
    random().below(&lead).expect("it is positive") + lead
}

fn ternary() -> Field {
    Field::new(3).expect("3 is prime")
}

/// Every job.
pub fn all() -> Vec<Job> {
    let job = |name, sizes, prepare| Job { name, sizes, prepare };
    vec![
        job("subsets", [8, 20], |n| ask(regex(&format!("[ab]*a[ab]{{{n}}}")), |l| l.is_finite())),
        job("a long chain", [500, 900_000], |n| {
            ask(regex(&format!("(ab?){{{n}}}")), |l| l.is_finite())
        }),
        job("look-around", [5, 17], |n| {
            ask(regex(&format!("(?=.*a.{{{n}}}$)[ab]*")), |l| l.count(40u32))
        }),
        job("equivalence", [6, 19], |n| {
            let both = [n, n + 1].map(|n| regex(&format!("[ab]*a[ab]{{{n}}}")));
            ask(both, |[a, b]| a.distinguishing_word(b))
        }),
        job("reading a file", [100, 1_000_000], |n| {
            ask(random_automaton(n, &mut random()), |text| {
                Reader::new().read(text).map(|read| read.format)
            })
        }),
        job("writing a file", [6, 19], |n| {
            let dfa =
                regex(&format!("[ab]*a[ab]{{{n}}}")).to_dfa().expect("it is within the limits");
            ask(dfa, |dfa| file::write(dfa, Format::Json))
        }),
        job("state elimination", [8, 100], |n| {
            ask(tangle(n), |l| l.to_regex().map(|regex| regex.letters()))
        }),
        job("a generating function", [60, 3000], |n| ask(tangle(n), Language::generating_function)),
        job("a hopeless one", [80, 100_000], |n| ask(tangle(n), Language::generating_function)),
        job("a marked one", [20, 300], |n| {
            let marked = tangle(n)
                .weighted()
                .with_symbols([("0".into(), "u".parse().expect("it is a name"))]);
            ask(marked, |l| l.multi_series())
        }),
        job("a far count", [100_000, 100_000_000], |n| ask(regex("(a|bb)*"), move |l| l.count(n))),
        job("one of a long recurrence", [5000, 1_000_000], |n| {
            ask(tangle(100), move |l| l.count(n))
        }),
        job("counts by marks", [60, 4000], |n| {
            let marked = regex("(0|10)*")
                .weighted()
                .with_symbols([('1', "u".parse().expect("it is a name"))]);
            ask(marked, move |l| l.count(n))
        }),
        job("moments of all words", [30, 3000], |n| {
            let leaking = ["0", "1"].map(|letter| (letter.into(), Monomial::ratio(1, 3)));
            ask(tangle(n).weighted().with_symbols(leaking), |l| l.length_moments(..))
        }),
        job("moments of long words", [300, 500_000], |n| {
            let marked = regex("(0|10)*")
                .weighted()
                .with_symbols([('1', "u".parse().expect("it is a name"))]);
            ask(marked, move |l| l.variable_moments("u", n))
        }),
        job("a long word", [300, 3_000_000], |n| {
            ask(regex("(0|10)*").words_in(n).expect("it is quick"), |words| {
                words.sample(&mut random())
            })
        }),
        job("a word of many lengths", [200, 100_000], |n| {
            ask(regex("(0|10)*").words_in(..=n).expect("it is quick"), |words| {
                words.sample(&mut random())
            })
        }),
        job("a weighted word", [200, 500_000], |n| {
            let weighted =
                regex("(0|10)*").weighted().with_symbols([('1', Monomial::ratio(3, 10))]);
            ask(weighted, move |l| {
                l.sampler(0..=n, Sampling::new()).map(|sampler| sampler.draw(&mut random()))
            })
        }),
        job("a closed form", [30, 3000], |n| {
            ask(series(&format!("1/(1-x-x^{n})")), |series| {
                series.closed_form().map(|form| form.to_string())
            })
        }),
        job("a leading term", [12, 1000], |n| {
            ask(series(&format!("1/(1-x-x^{n})")), |series| series.asymptotic(20))
        }),
        job("an entropy", [300, 100_000], |n| {
            ask(regex("(a|bb)*"), move |l| match l.growth() {
                Ok(Growth::Exponential(rate)) => rate.entropy(n).ok(),
                _ => None,
            })
        }),
        job("a composition", [300, 200_000], |n| {
            ask(Compositions::with_parts(n, n / 2).expect("it is within the limits"), |all| {
                all.sample(&mut random())
            })
        }),
        job("a count of pairs", [100_000, 2_500_000], |n| {
            ask(ternary(), move |field| coprime::count(field, n))
        }),
        job("a binary pair", [300, 250_000], |n| {
            ask(Pairs::new(n).expect("it is within the limits"), |pairs| {
                pairs.sample(&mut random()).and_then(|(f, g)| pairs.rank(&f, &g))
            })
        }),
        job("a ternary pair", [100, 100_000], |n| {
            ask(Pairs::over(ternary(), n).expect("it is within the limits"), |pairs| {
                pairs.sample(&mut random())
            })
        }),
        job("binary factors", [300, 25_000], |n| ask(Poly::from(&integer(2, n)), Poly::factors)),
        job("an order", [127, 11_213], |n| ask(Poly::monomial(n) + Poly::from(3u32), Poly::order)),
        job("ternary factors", [40, 1000], |n| {
            ask(gfqx::Poly::from_integer(ternary(), &integer(3, n)), gfqx::Poly::factors)
        }),
        job("a count of families", [10, 60], |n| {
            ask(Families::new(n, 3).expect("it is within the limits"), Families::count)
        }),
        job("a largest family", [10, 24], |n| {
            ask(Families::largest(n).expect("it is within the limits"), |all| {
                all.iter().map(|mut all| all.next())
            })
        }),
        job("a drawn family", [4, 14], |n| {
            ask(families::Sampler::new(Binary, 256, n).expect("they are not too rare"), |sampler| {
                sampler.draw(&mut random())
            })
        }),
        job("nonlinear rules", [4, 6], |n| {
            ask(RulePairs::new(n).expect("it is within the limits"), RulePairs::count)
        }),
    ]
}
