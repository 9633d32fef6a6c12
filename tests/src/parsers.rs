//! What must hold of every parser on any text. Seeded mutations drive these in the tests, and a
//! coverage-guided fuzzer can call them as they are. Each returns whether the text was accepted.

use automaton::file::{self, Format, Labels, Reader};
use automaton::{Limits, Pattern, Resource, Syntax};
use gfqx::{Field, Poly};

fn small_limits() -> Limits {
    let bounds = [
        (Resource::States, 60),
        (Resource::Memory, 1 << 20),
        (Resource::Steps, 100_000),
        (Resource::RegexSize, 500),
    ];
    bounds
        .into_iter()
        .fold(Limits::default(), |limits, (resource, limit)| limits.with(resource, limit))
}

/// A file that is read can be written in each format, and then reads back to the same language.
pub fn automaton_file(text: &str) -> bool {
    let read = |labels| Reader::new().with_limits(small_limits()).with_labels(labels).read(text);
    let _ = [Labels::Literal, Labels::Numeric].map(read);
    let Ok(dfa) = read(Labels::Intended).and_then(|loaded| loaded.nfa.to_dfa()) else {
        return false;
    };
    for format in [Format::Json, Format::Jflap, Format::Dot, Format::Att, Format::Foma]
        .into_iter()
        .filter(|_| dfa.alphabet().len() < 300)
    {
        let Ok(written) = file::write(&dfa, format) else { continue };
        let back = Reader::new()
            .read(&written)
            .and_then(|loaded| loaded.nfa.to_dfa()?.with_alphabet(dfa.alphabet().clone()));
        assert_eq!(back.map(|back| back.minimize()).as_ref(), Ok(&dfa), "{written}");
    }
    true
}

/// A pattern's language has regexes that read back to it.
pub fn pattern(text: &str) -> bool {
    let check = |syntax| {
        let pattern = Pattern::new_within(small_limits(), text, syntax).ok()?;
        let alphabet =
            Some(Pattern::alphabet([&pattern])).filter(|alphabet| alphabet.len() < 300)?;
        let dfa = pattern.to_dfa(&alphabet).ok()?;
        // The search for an order of elimination would take nearly all of a fuzzer's time.
        if dfa.states().len() > 4 {
            return Some(());
        }
        let written = dfa.to_regex().and_then(|regex| regex.to_text(syntax)).ok()?;
        let written = if syntax == Syntax::JavaScript { format!("/{written}/u") } else { written };
        assert_eq!(
            Pattern::new(&written, syntax).and_then(|back| back.to_dfa(&alphabet)),
            Ok(dfa),
            "{written}"
        );
        Some(())
    };
    Syntax::ALL.iter().copied().filter_map(check).count() > 0
}

/// A polynomial or a number that is read prints as text that reads the same.
pub fn polynomial(text: &str) -> bool {
    if let Some(number) = Some(text)
        .filter(|text| !text.contains(['e', 'E']) || text.len() < 6)
        .and_then(|text| notation::natural(text).ok())
    {
        assert_eq!(notation::natural(&number.to_string()), Ok(number));
    }
    let check = |order| {
        let field = Field::new(order).expect("it is a prime power");
        let reader = notation::Reader::new(order)
            .with_powers(field.generator_powers())
            .with_max_degree(2000)
            .with_direction(notation::Direction::Descending);
        let poly = Poly::new(field, &reader.polynomial(text).ok()?)
            .expect("the coefficients are elements");
        assert_eq!(Poly::parse(field, &poly.to_string()).as_ref(), Ok(&poly));
        // In a constant the generator is the only name, and so would be the variable.
        if poly.degree() > Some(0) {
            let written = poly.in_generator().to_string();
            assert_eq!(Poly::parse(field, &written), Ok(poly));
        }
        Some(())
    };
    [2, 7, 9, 256].map(check).contains(&Some(()))
}

/// A pair that is read from a file is read again from each text format.
pub fn pair_file(text: &str) -> bool {
    use pairfile::{Format, Notation, Reader, Writer};
    let field = Field::new(4).expect("it is a prime power");
    let pairs = |text: &str| -> Vec<[Poly; 2]> {
        let lines = text.lines().map(|line| Ok::<_, ()>(line.to_owned()));
        let rows = Reader::new(Notation::new(field).with_max_degree(200), lines);
        rows.filter_map(|row| row.ok()?.pair.ok()).collect()
    };
    let mut read = pairs(text);
    read.retain(|pair| pair.iter().all(|poly| poly.degree() > Some(0)));
    for format in
        [Format::Poly, Format::Generator, Format::Int, Format::Hex, Format::Csv, Format::Jsonl]
    {
        let writer = Writer::new(field, format, 200).expect("the format holds any field");
        let mut written = format.header().as_bytes().to_vec();
        read.iter().for_each(|[f, g]| writer.write(f, g, &mut written).expect("it is in memory"));
        assert_eq!(pairs(&String::from_utf8_lossy(&written)), read);
    }
    !read.is_empty()
}

/// A series or a recurrence that is read prints as text that reads the same, and so does a weight. Its
/// formulas agree with its terms.
pub fn formula(text: &str) -> bool {
    use automaton::series::{self, Monomial, Notation, RationalSeries};
    let limits = series::Limits::default().with_arithmetic(3_000_000).with_memory(1 << 20);
    if let Some(weight) =
        Some(text).filter(|text| text.len() < 8).and_then(|text| text.parse::<Monomial>().ok())
    {
        assert_eq!(weight.to_string().parse(), Ok(weight));
    }
    let from_recurrence = |limits, text: &str| Ok(RationalSeries::from_recurrence(limits, text)?.0);
    let Ok(series) = RationalSeries::parse_within(limits, text)
        .or_else(|_| from_recurrence(limits, text))
        .or_else(|_| {
            series::Reading::of_terms(limits, text, None).map(|guess| guess.series().clone())
        })
    else {
        return false;
    };
    let check = |back: Result<RationalSeries, series::Error>| match back {
        Err(series::Error::Work { .. } | series::Error::Memory { .. }) => {}
        back => assert_eq!(back.as_ref(), Ok(&series)),
    };
    for notation in [Notation::Text, Notation::Latex] {
        check(RationalSeries::parse_within(limits, &series.to_text(notation, "x")));
        check(
            series
                .recurrence()
                .and_then(|recurrence| from_recurrence(limits, &recurrence.to_text(notation))),
        );
    }
    crate::analysis::check_against_the_terms(&series);
    true
}
