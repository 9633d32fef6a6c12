//! Questions whose answers are words: samples, membership, and the witnesses of a comparison.

use coprime::automaton::input::Comparison;
use coprime::automaton::{Error, Language, Lengths, Note, Random, Sampling};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::automata::{path, state_name};
use crate::failure::{Failure, InField, Outcome, number};
use crate::language::{LanguageInput, Loaded, Remark, reported};
use crate::latex;

/// The words in one panel.
const SAMPLES: usize = 8;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Draw {
    /// Empty for words of various lengths.
    length: String,
    seed: String,
    near_misses: bool,
}

pub fn samples(loaded: &Loaded, draw: &Draw) -> Outcome<Value> {
    let mut random = Random::from_seed(number(&draw.seed, "seed")?);
    let lengths: Lengths = match draw.length.trim() {
        "" => (..).into(),
        length => number::<usize>(length, "length")?.into(),
    };
    let sampling = Sampling::new().with_length_first(lengths.end().is_none());
    let is_weighted = loaded.has_weights && !draw.near_misses;
    let language = loaded.language();
    let language = if draw.near_misses { &language.near_misses()? } else { language };
    let words = match is_weighted {
        true => (loaded.weighted.sampler(lengths.clone(), sampling))
            .map(|sampler| (0..SAMPLES).map(|_| sampler.draw(&mut random)).collect()),
        false => distinct_words(language, lengths.clone(), sampling, &mut random),
    };
    let words = words.map_err(|error| explain(error, language, lengths, draw))?;
    let words = Vec::from_iter(words.iter().map(|word| loaded.spelling.write_word(word)));
    // As with `--format jsonl`, which the program needs for such words.
    let has_line_break = words.iter().any(|word| word.contains('\n'));
    let line = |word: &String| if has_line_break { json!(word).to_string() } else { word.clone() };
    Ok(json!({
        "text": Vec::from_iter(words.iter().map(line)).join("\n"),
        "latex": latex::array("l", None, words.iter().map(|word| latex::word(word))),
        "words": words,
    }))
}

/// As many words as a panel shows, or all of them if there are fewer.
fn distinct_words(
    language: &Language<char>,
    lengths: Lengths,
    sampling: Sampling,
    random: &mut Random,
) -> Result<Vec<Vec<char>>, Error> {
    let mut sampler = language.sampler(lengths, sampling.with_distinct(true))?;
    let mut words = vec![sampler.draw(random)?];
    while words.len() < SAMPLES {
        match sampler.draw(random) {
            Err(Error::Empty) => break,
            word => words.push(word?),
        }
    }
    Ok(words)
}

/// Adds to an error that there is no word the lengths that have some.
fn explain(error: Error, language: &Language<char>, missing: Lengths, draw: &Draw) -> Failure {
    let what = if draw.near_misses { "near misses" } else { "words" };
    match (error == Error::Empty).then(|| language.lengths_near(missing)) {
        Some(Ok(lengths)) if lengths.is_empty() => {
            Failure::new(format!("there are no {what} over this alphabet"))
        }
        Some(Ok(lengths)) if !draw.length.is_empty() => {
            let lengths = Vec::from_iter(lengths.iter().map(usize::to_string)).join(" or ");
            Failure::new(format!("there are no {what} to draw at this length; try {lengths}"))
        }
        _ => error.into(),
    }
}

pub fn matching(loaded: &Loaded, text: &str) -> Outcome<Value> {
    let word = loaded.spelling.read_word(text).in_field("word")?;
    let accepts = loaded.language().contains(&word)?;
    // Where the DFA is too large, the answer has no path.
    let path = loaded.dfa().ok().map(|dfa| path(&dfa, &word, state_name));
    let foreign = Note::foreign(loaded.language().alphabet(), &word);
    Ok(json!({
        "text": if accepts { "yes" } else { "no" },
        "latex": format!("{} {} L", latex::word(text), if accepts { "\\in" } else { "\\notin" }),
        "accepts": accepts,
        "symbols": Vec::from_iter(word.iter().map(|&symbol| loaded.spelling.name(symbol))),
        "path": path,
        "note": foreign.map(|note| loaded.spelling.write_note(&note)),
    }))
}

/// How the language, called A, relates to the language B of another pattern.
pub fn compare(input: &LanguageInput, file: &[u8], other: &str) -> Outcome<Value> {
    let mut request = input.request(file, &mut Vec::new())?;
    let mut notes = Vec::from_iter(reported(request.add_pattern(other), other, "other")?);
    let built = request.build()?;
    let (a, b) = (&built.languages[0], &built.languages[1]);
    let (only_in_a, note_on_a) = Comparison::Subset.decide(a, b, built.guesses_alphabet)?;
    let (only_in_b, note_on_b) = Comparison::Subset.decide(b, a, built.guesses_alphabet)?;
    notes.extend(note_on_a.or(note_on_b).map(|note| Remark::from(note.to_string())));
    let witnesses = [only_in_a, only_in_b];
    let (sentence, latex) = match &witnesses {
        [None, None] => ("A and B are equal.", "A = B"),
        [None, Some(_)] => ("A is a proper subset of B.", "A \\subset B"),
        [Some(_), None] => ("B is a proper subset of A.", "A \\supset B"),
        _ => ("Neither is a subset of the other.", "A \\not\\subseteq B,\\ B \\not\\subseteq A"),
    };
    let alone = input.clone().load(file)?;
    if alone.language().alphabet() != a.alphabet()
        && alone.language().distinguishing_word(a)?.is_some()
    {
        let note =
            "both are read over one alphabet, so here A also has words with the symbols of B";
        notes.push(note.to_owned().into());
    }
    let witnesses = witnesses.map(|word| Some(built.spelling.write_word(&word?)));
    let (mut text, mut latex) = (sentence.to_owned(), latex.to_owned());
    for (word, [inside, outside]) in witnesses.iter().zip([["A", "B"], ["B", "A"]]) {
        if let Some(word) = word {
            text += &format!("\nOnly in {inside}: {word}");
            latex += &format!(",\\quad {} \\in {inside} \\setminus {outside}", latex::word(word));
        }
    }
    Ok(json!({
        "text": text,
        "latex": latex,
        "sentence": sentence,
        "witnesses": witnesses,
        "notes": notes,
    }))
}
