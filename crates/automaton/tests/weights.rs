//! Weighted languages against their words one by one, and waiting times against Conway's formula.

use std::collections::BTreeMap;

use automaton::series::{BigRational, Monomial};
use automaton::{Alphabet, BigUint, Dfa, Error, Language, Limits, Random, Resource, Weighted};

fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn random_dfa(random: &mut Random) -> Dfa<char> {
    let states = 1 + random.index(5);
    let row = |_| [(); 3].map(|()| (random.index(6) > 0).then(|| random.index(states)));
    let table: Vec<_> = (0..states).map(row).collect();
    let accepting = (0..states).filter(|_| random.index(2) == 0);
    Dfa::from_table(Alphabet::new("abc".chars()).unwrap(), table, 0, accepting).unwrap()
}

fn random_word(random: &mut Random, longest: usize) -> Vec<char> {
    (0..=random.index(longest)).map(|_| ['a', 'b'][random.index(2)]).collect()
}

#[test]
fn a_length_weighs_what_its_words_do() {
    let mut random = Random::from_seed(1);
    for _ in 0..100 {
        let dfa = random_dfa(&mut random);
        let factor = random_word(&mut random, 3);
        let letters =
            [('a', Monomial::ratio(random.index(5) as i64 - 2, 3)), ('c', "v".parse().unwrap())];
        let by_move = |state: automaton::StateId, letter: &char| {
            Monomial::ratio(1 + state.index() as i64, *letter as i64 - 96)
        };
        let weighted = dfa.weighted(by_move).unwrap().with_symbols(letters.clone()).unwrap();
        let weighted = weighted.with_factor(&factor, "u".parse().unwrap()).unwrap();

        let mut plain = BTreeMap::<_, BigRational>::new();
        for word in dfa.words(5).unwrap().iter() {
            let mut weight = ratio(1, 1);
            let mut state = dfa.start();
            for letter in &word {
                weight *= by_move(state, letter).coefficient();
                weight *=
                    if *letter == 'a' { letters[0].1.coefficient().clone() } else { ratio(1, 1) };
                state = dfa.step(state, letter).unwrap();
            }
            let occurrences = word.windows(factor.len()).filter(|window| *window == factor).count();
            *plain.entry([occurrences, word.iter().filter(|&&c| c == 'c').count()]).or_default() +=
                weight;
        }
        plain.retain(|_, weight| *weight != ratio(0, 1));
        let total = weighted
            .walks()
            .totals(5u32.into()..=5u32.into(), None)
            .unwrap()
            .next()
            .unwrap()
            .unwrap();
        let terms = total.terms().iter().map(|term| {
            (["u", "v"].map(|name| term.power(name) as usize), term.coefficient().clone())
        });
        assert!(terms.eq(plain));

        let steps = dfa.to_regex().unwrap().weighted_derivation(&letters).unwrap();
        let whole =
            Weighted::from(&dfa).with_symbols(letters).unwrap().walks().multi_series().unwrap();
        assert_eq!(steps.last().unwrap().1, whole);
    }
}

#[test]
fn first_matches_have_no_prefix_in_the_language() {
    let mut random = Random::from_seed(2);
    for _ in 0..50 {
        let dfa = random_dfa(&mut random);
        let first = Language::from(dfa.clone()).first_matches();
        for word in Dfa::universal(dfa.alphabet().clone()).words_in(..5).iter().map(Result::unwrap)
        {
            let shortest =
                (0..=word.len()).find(|&length| dfa.accepts(word[..length].iter().copied()));
            assert_eq!(first.contains(&word), Ok(shortest == Some(word.len())));
        }
    }
    // Too large to be built quickly, so this would otherwise go by position.
    let wide = Language::from_regex("[ab]*a[ab]{14}").unwrap().first_matches();
    assert_eq!(wide.words(20).unwrap().count(), (1u32 << 14).into());
}

#[test]
fn waiting_times_and_odds_are_conways() {
    let chance = |letter: &char| if *letter == 'a' { ratio(2, 7) } else { ratio(5, 7) };
    let coin = ['a', 'b'].map(|letter| (letter, Monomial::from(chance(&letter))));
    // The sum over the ends of x that start y, of one over their chances.
    let correlation = |x: &[char], y: &[char]| -> BigRational {
        let overlaps = (1..=y.len()).filter(|&length| x.ends_with(&y[..length]));
        overlaps.map(|length| y[..length].iter().map(chance).product::<BigRational>().recip()).sum()
    };
    let ending =
        |word: &[char]| Dfa::from_regex(&format!("[ab]*{}", String::from_iter(word))).unwrap();
    let moments = |dfa: &Dfa<char>| {
        Weighted::from(dfa).with_symbols(coin.clone()).unwrap().walks().length_moments(..).unwrap()
    };
    let mut random = Random::from_seed(3);
    for _ in 0..60 {
        let x = random_word(&mut random, 12);
        let wait = moments(&ending(&x).first_matches());
        assert_eq!((wait.total(), wait.mean()), (&ratio(1, 1), Some(&correlation(&x, &x))));

        let y: Vec<char> = x.iter().map(|_| random_word(&mut random, 1)[0]).collect();
        if x != y {
            let games = ending(&x).union(&ending(&y)).unwrap().first_matches();
            let wins = moments(&games.intersection(&ending(&x)).unwrap()).total().clone();
            let odds = (correlation(&y, &y) - correlation(&y, &x))
                / (correlation(&x, &x) - correlation(&x, &y));
            assert_eq!(wins, &odds / (&odds + ratio(1, 1)));
        }
    }
}

#[test]
fn samples_are_in_proportion_to_weight() {
    const DRAWS: i64 = 40_000;
    let dfa = Dfa::from_regex("[a-d]|[ab][a-d]|ccc").unwrap();
    let weights =
        [('a', Monomial::ratio(1, 2)), ('b', Monomial::ratio(3, 1)), ('d', Monomial::ratio(0, 1))];
    let sampler = Weighted::from(&dfa).with_symbols(weights).unwrap().sampler(1..=3).unwrap();
    let mut random = Random::from_seed(4);
    let mut seen = BTreeMap::<String, f64>::new();
    (0..DRAWS).for_each(|_| {
        *seen.entry(String::from_iter(sampler.draw(&mut random))).or_default() += 1.0
    });
    assert_eq!(seen.len(), 10);
    let weight =
        |word: &str| word.chars().map(|c| [0.5, 3.0, 1.0][c as usize - 97]).product::<f64>();
    let total: f64 = seen.keys().map(|word| weight(word)).sum();
    let deviation = |(word, seen): (&String, &f64)| {
        let expected = DRAWS as f64 * weight(word) / total;
        (seen - expected).powi(2) / expected
    };
    // With nine degrees of freedom, chi-squared passes 27.9 once in a thousand.
    assert!(seen.iter().map(deviation).sum::<f64>() < 27.9);

    let unweighted = Weighted::from(&dfa).sampler(1..=3).unwrap();
    for seed in 0..50 {
        let plain = dfa.words_in(1..=3).sample(&mut Random::from_seed(seed)).unwrap();
        assert_eq!(unweighted.draw(&mut Random::from_seed(seed)), plain);
    }
    assert!(
        Weighted::from(&dfa)
            .with_symbols([('a', Monomial::ratio(-1, 1))])
            .unwrap()
            .sampler(1..=1)
            .is_err()
    );
}

/// The word of a seed as the sampler's docs define it, from a table of every count.
fn defined_draw(
    dfa: &Dfa<char>,
    weights: [u32; 3],
    lengths: [usize; 2],
    length_first: bool,
    seed: u64,
) -> Option<String> {
    const DENOMINATOR: u32 = 7;
    let moves = |state| {
        let letters = "abc".chars().zip(weights);
        letters.filter_map(move |(letter, weight)| {
            Some((letter, weight, dfa.step(state, &letter)?.index()))
        })
    };
    let mut rows =
        vec![Vec::from_iter(dfa.states().map(|state| BigUint::from(dfa.is_accepting(state))))];
    for left in 0..lengths[1] {
        let count = |state| moves(state).map(|(_, weight, next)| &rows[left][next] * weight).sum();
        rows.push(dfa.states().map(count).collect());
    }
    let total = |length: usize| &rows[length][dfa.start().index()];
    let padding = |length: usize| BigUint::from(DENOMINATOR).pow((lengths[1] - length) as u32);
    let possible =
        Vec::from_iter((lengths[0]..=lengths[1]).filter(|&length| total(length).bits() > 0));
    let mut random = Random::from_seed(seed);
    let mut index = random.clone().below(&possible.iter().map(|&n| total(n) * padding(n)).sum())?;
    let mut length = possible[0];
    if length_first {
        length = possible[random.index(possible.len())];
        index = random.below(total(length))?;
    } else {
        while index >= total(length) * padding(length) {
            index -= total(length) * padding(length);
            length += 1;
        }
        index /= padding(length);
    }
    let mut state = dfa.start();
    let letter = |row: &Vec<BigUint>| {
        let (letter, weight, _) = moves(state).find(|&(_, weight, next)| {
            let is_here = index < &row[next] * weight;
            index -= if is_here { BigUint::ZERO } else { &row[next] * weight };
            is_here
        })?;
        index /= weight;
        state = dfa.step(state, &letter)?;
        Some(letter)
    };
    rows[..length].iter().rev().map(letter).collect()
}

#[test]
fn a_seed_means_what_the_docs_say_with_a_table_or_without() {
    let mut random = Random::from_seed(5);
    let mut drawn = 0;
    for seed in 0..300 {
        let dfa = random_dfa(&mut random).minimize();
        // With this little memory, long words take checkpoints, matrices and rough descents.
        let (last, memory) =
            if seed % 30 == 0 { (9000, 2 << 20) } else { (random.index(12), 1 << 20) };
        let lengths = [last - random.index(last.min(40) + 1), last];
        let weights =
            [1 + random.index(6) as u32, 8 + random.index(6) as u32, 15 * random.index(2) as u32];
        let uses = |letter| dfa.transitions().any(|(_, symbol, _)| symbol == letter);
        if !uses('a') && !uses('b') {
            continue;
        }
        let fractions = "abc".chars().zip(weights.map(|weight| Monomial::ratio(weight.into(), 7)));
        let limited = dfa.clone().with_limits(Limits::default().with(Resource::Memory, memory));
        let sampler =
            Weighted::from(&limited).with_symbols(fractions).unwrap().sampler(lengths[0]..=last);
        for length_first in [false, true] {
            let sampler =
                sampler.clone().map(|all| if length_first { all.length_first() } else { all });
            let word = sampler
                .map(|sampler| String::from_iter(sampler.draw(&mut Random::from_seed(seed))));
            assert_eq!(
                word,
                defined_draw(&dfa, weights, lengths, length_first, seed).ok_or(Error::Empty)
            );
            drawn += usize::from(word.is_ok());
        }
    }
    assert!(drawn > 300, "{drawn}");
}

#[test]
fn symbolic_moments_give_no_value_to_a_divergent_sum() {
    let total = |pattern, weights: [(char, &str); 2]| {
        let weights = weights.map(|(letter, weight)| (letter, weight.parse().unwrap()));
        let language = automaton::Language::from_regex(pattern).unwrap().weighted();
        let moments = language.with_polynomials(weights).symbolic_moments(None, ..);
        moments.map_or_else(|error| error.to_string(), |moments| moments.total().to_string())
    };
    assert_eq!(total("[ab]*", [('a', "0.3"), ('b', "2")]), "the sum diverges");
    assert_eq!(total("[ab]*", [('a', "-3"), ('b', "1")]), "the sum diverges");
    assert_eq!(total("[ab]*", [('a', "-2"), ('b', "1")]), "the sum diverges");
    assert_eq!(total("a*b", [('a', "2"), ('b', "p")]), "the sum diverges");
    assert_eq!(total("[ab]*", [('a', "-1/2"), ('b', "1/4")]), "4/5");
    assert_eq!(total("a*b", [('a', "1/2"), ('b', "p")]), "2*p");
}

/// Each context of up to two letters has a row, or only those of none and of two.
#[test]
fn a_markov_source_weighs_each_word_by_its_contexts() {
    use automaton::series::{BigRational, Monomial, MultiPolynomial};
    use automaton::{Alphabet, Language, Markov, Sampling};

    let mut random = Random::from_seed(7);
    // The second language is counted backwards if it has no source.
    for (regex, lengths) in [("(a|bc)*b?", [0, 1, 2]), ("[abc]*a[abc]{8}|[abc]{0,5}", [0, 0, 2])] {
        let mut row = || {
            let first = random.index(4) as i64;
            let second = random.index(5 - first as usize) as i64;
            [first, second, 4 - first - second]
                .map(|quarters| BigRational::new(quarters.into(), 4.into()))
        };
        let contexts = crate::common::strings("cab", 2)
            .into_iter()
            .filter(|word| lengths.contains(&word.len()));
        let table =
            std::collections::HashMap::<_, _>::from_iter(contexts.map(|context| (context, row())));
        let rows = table.iter().map(|(context, row)| {
            (
                context.chars().collect(),
                row.clone().map(|chance| MultiPolynomial::from(Monomial::from(chance))),
            )
        });
        let markov = Markov::new(Alphabet::new("cab".chars()).unwrap(), rows).unwrap();
        let chance = |word: &str| -> BigRational {
            let of_letter = |(at, letter): (usize, char)| {
                &table[&word[at - lengths[at.min(2)]..at]]["cab".find(letter).unwrap()]
            };
            word.char_indices().map(of_letter).product()
        };
        let language = Language::from_regex(regex).unwrap();
        let weighted = language.weighted().with_markov(&markov).unwrap();
        for length in [0, 1, 2, 3, 5, 9] {
            let words = language.words(length).unwrap();
            let expected: BigRational =
                words.iter().map(|word| chance(&String::from_iter(word))).sum();
            assert_eq!(
                weighted.count(length).unwrap().to_number(),
                Some(expected),
                "{regex} {length}"
            );
        }
        let sampler = weighted.sampler(0..=5, Sampling::new()).unwrap();
        let mut drawn = (0..50).map(|_| String::from_iter(sampler.draw(&mut random)));
        assert!(drawn.all(|word| chance(&word) > BigRational::default()));
    }
}
