//! Each syntax against its real engine.

use automaton::{Alphabet, Dfa, Error, Limits, Pattern, Random, Resource, Syntax};
use end_to_end::engines::{Engine, Patterns, Verdict};
use end_to_end::{python, run, sample};

fn words_up_to(length: usize, letters: &str, engine: Engine) -> Vec<String> {
    let alphabet = Alphabet::new(letters.chars().filter(|&c| engine.can_read(c))).unwrap();
    let words = Dfa::universal(alphabet).words_in(..=length);
    words.iter().map(|word| String::from_iter(word.unwrap())).collect()
}

fn our_verdicts(text: &str, syntax: Syntax, words: &[String]) -> Result<Vec<Verdict>, Error> {
    let letters: std::collections::BTreeSet<char> =
        words.iter().flat_map(|word| word.chars()).collect();
    let alphabet = Alphabet::new(letters)?;
    let pattern = Pattern::new(text, syntax)?;
    let whole = pattern.to_dfa(&alphabet)?;
    let part = pattern.searching().to_dfa(&alphabet)?;
    let verdict = |word: &String| match (whole.accepts(word.chars()), part.accepts(word.chars())) {
        (true, true) => Verdict::Whole,
        (false, true) => Verdict::Part,
        (false, false) => Verdict::Nothing,
        (true, false) => panic!("{text} matches {word:?}, but a search misses it"),
    };
    Ok(words.iter().map(verdict).collect())
}

/// Whether an error names a feature that the manual lists as unsupported.
fn is_documented(error: &Error) -> bool {
    ["not supported", "surrogate pair"].iter().any(|words| error.to_string().contains(words))
}

/// Returns the number of patterns that both we and the engine take.
fn compare(engine: Engine, patterns: &[String], words: &Vec<String>) -> usize {
    let answers = engine.ask(patterns.iter().map(|pattern| (pattern, words)));
    let mut compared = 0;
    let mut faults = Vec::new();
    for (pattern, theirs) in patterns.iter().zip(answers) {
        let (Ok(ours), Some(theirs)) = (our_verdicts(pattern, engine.syntax(), words), theirs)
        else {
            continue;
        };
        compared += 1;
        let wrong: Vec<_> = (0..words.len()).filter(|&at| ours[at] != theirs[at]).collect();
        if let Some(&at) = wrong.first() {
            let (word, count) = (&words[at], wrong.len());
            faults.push(format!(
                "{pattern}  on {word:?} ({count} words): ours {:?}, theirs {:?}",
                ours[at], theirs[at]
            ));
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{engine:?}, {}:\n{}",
        faults.len(),
        faults[..faults.len().min(12)].join("\n")
    );
    compared
}

fn random_patterns_agree(engine: Engine) {
    let count = std::env::var("PATTERNS").map_or(1500, |count| count.parse().unwrap());
    let patterns: Vec<String> = Patterns::new(engine.syntax(), 1).take(count).collect();
    let mut words = words_up_to(2, "abAB1-. \n\r\t\\[]{}&^#<,éÉ", engine);
    words.extend(words_up_to(3, "abA \n\r", engine));
    words.extend(words_up_to(6, "ab", engine));
    let compared = compare(engine, &patterns, &words);
    assert!(compared > count / 3, "{compared}");
}

#[test]
#[ignore = "needs Python"]
fn python_agrees() {
    random_patterns_agree(Engine::Python);
}

#[test]
#[ignore = "needs Node.js"]
fn javascript_agrees() {
    random_patterns_agree(Engine::Node);
}

#[test]
#[ignore = "needs Node.js and ../shared"]
fn json_schema_refuses_what_node_refuses() {
    let properties = "L Lu lu Letter letter digit Greek sc=Greek sc=greek Script=Grek script=Greek scx=Han \
                      gc=Lu gc:Lu IsGreek Alpha alpha Alnum White_Space WhiteSpace sc=Old_Italic sc=OldItalic \
                      sc=SignWriting Any ASCII Age=6.0 Other_Math L&";
    let mut patterns = Vec::from_iter(properties.split(' ').map(|name| format!(r"\p{{{name}}}")));
    patterns.extend(["^[[:alpha:]]+$", "^]$", "a}", "(?=a)*", r"[\w-.]", r"\_"].map(String::from));
    let schemas = std::fs::read_to_string(sample("more/schemastore.json")).unwrap();
    patterns.extend(serde_json::from_str::<Vec<String>>(&schemas).unwrap());
    patterns.extend(Patterns::new(Syntax::JsonSchema, 2).take(6000));
    // Only newer versions of ECMAScript let two groups share a name.
    patterns.retain(|pattern| !pattern.starts_with('/') && pattern.matches("(?<n>").count() < 2);
    let words = words_up_to(2, "abA1-. \n]", Engine::NodeUnicode);
    let alphabet = Alphabet::new("abA1-. \n]".chars()).unwrap();
    let answers = Engine::NodeUnicode.ask(patterns.iter().map(|pattern| (pattern, &words)));
    for (text, theirs) in patterns.iter().zip(answers) {
        match (Pattern::new(text, Syntax::JsonSchema), theirs) {
            (Ok(pattern), Some(theirs)) => {
                let language = pattern.to_language(&alphabet).unwrap();
                for (word, verdict) in words.iter().zip(theirs) {
                    let is_found = language.contains(word.chars()).unwrap();
                    assert_eq!(is_found, verdict != Verdict::Nothing, "{text} on {word:?}");
                }
            }
            (Ok(_), None) => panic!("only Node refuses {text}"),
            (Err(error), Some(_)) => assert!(is_documented(&error), "{text}: {error}"),
            (Err(_), None) => {}
        }
    }
}

#[test]
#[ignore = "needs Java"]
fn java_agrees() {
    random_patterns_agree(Engine::Java);
}

#[test]
#[ignore = "needs Python, PCRE2 and GNU grep"]
fn pcre_agrees() {
    random_patterns_agree(Engine::Pcre2);
    random_patterns_agree(Engine::GrepP);
}

#[test]
#[ignore = "needs Python and GNU grep"]
fn posix_agrees() {
    random_patterns_agree(Engine::GrepE);
}

#[test]
#[ignore = "needs Python, Node.js, Java and PCRE2"]
fn classes_agree_beyond_ascii() {
    let classes = [
        (Engine::Python, r"\w \d \s . (?i)[a-z] (?i)[À-ӿ] (?i)[^ᲀ-ⓩ] (?ia)[k-ÿ] (?i)ß (?i)İ"),
        (Engine::Node, r"\s . /\w/iu /\W/iu /[a-z]/i /[À-ӿ]/i /[À-ɏ]/iu /[ᲀ-ⓩ]/i /\p{Nd}/u /ß/iu"),
        (
            Engine::Java,
            r"\h \v . \b. (?U)\d (?U)\s \p{L} \p{LD} \p{Z} \p{C} \p{IsGreek} \p{Graph} (?U)\p{Print} \p{IsWhitespace} \p{javaWhitespace} (?i)\p{Lu} (?iu)[a-z] (?iu)i (?iu)[ᲀ-ⓩ]",
        ),
        (Engine::Pcre2, r"\h \v \s \p{L} \p{L&} \p{Xwd} \p{Xsp} \p{sc=Greek} (?i)[a-z] (?i)[À-ɏ]"),
    ];
    let words: Vec<String> = ('\0'..='\u{FFFF}').map(String::from).collect();
    for (engine, patterns) in classes {
        let patterns: Vec<String> = patterns.split(' ').map(String::from).collect();
        assert_eq!(compare(engine, &patterns, &words), patterns.len(), "{engine:?}");
    }
}

#[test]
#[ignore = "needs all the engines"]
fn printed_regexes_mean_the_same_to_the_engines() {
    let mut random = Random::from_seed(2);
    for engine in Engine::ALL {
        let odd: Vec<char> =
            ('\t'..='~').chain("é\u{2028}\u{85}".chars()).filter(|&c| engine.can_read(c)).collect();
        let mut questions = Vec::new();
        let mut expected = Vec::new();
        for round in 0..200 {
            let near = random.index(odd.len());
            let letter = |_| {
                if round % 2 == 0 {
                    odd[(near + random.index(5)) % odd.len()]
                } else {
                    r"\[]^-&~/.{}|$:=".chars().nth(random.index(15)).unwrap()
                }
            };
            let letters: std::collections::BTreeSet<char> = (0..4).map(letter).collect();
            let alphabet = Alphabet::new(letters.iter().copied()).unwrap();
            let mut row =
                |_| (0..letters.len()).map(|_| random.index(4).checked_sub(1)).collect::<Vec<_>>();
            let table: Vec<_> = (0..3).map(&mut row).collect();
            let dfa = Dfa::from_table(alphabet, table, 0, [random.index(3)]).unwrap();
            let wide = dfa.with_alphabet(Alphabet::unicode()).unwrap().complement().unwrap();
            let dfa = if round % 5 == 0 { wide } else { dfa };
            let text = dfa.to_regex().unwrap().to_text(engine.syntax()).unwrap();
            let shown: String = letters.union(&['\\', 'a'].into()).collect();
            let words = words_up_to(3, &shown, engine);
            for text in
                (engine == Engine::Node).then(|| format!("/{text}/u")).into_iter().chain([text])
            {
                expected
                    .push(words.iter().map(|word| dfa.accepts(word.chars())).collect::<Vec<_>>());
                questions.push((text, words.clone()));
            }
        }
        let answers = engine.ask(questions.iter().map(|(text, words)| (text, words)));
        for ((answer, expected), (text, _)) in answers.into_iter().zip(expected).zip(&questions) {
            let answer = answer.unwrap_or_else(|| panic!("{engine:?} refuses {text}"));
            assert!(
                answer.iter().map(|&verdict| verdict == Verdict::Whole).eq(expected),
                "{engine:?}: {text}"
            );
        }
    }
}

/// A few words of a pattern, as `sample --length-first` draws them but nearer the shortest, since
/// a backtracking engine can take exponential time even on a word that matches.
fn samples(pattern: &Pattern) -> Result<Vec<String>, Error> {
    let language = pattern.to_language(&Pattern::alphabet([pattern]))?;
    let Some(shortest) = language.shortest_length()? else { return Ok(Vec::new()) };
    let mut sampler = language.words_in(shortest..=shortest + 8)?.sampler().length_first();
    let mut random = Random::from_seed(3);
    (0..5).map(|_| sampler.draw(&mut random).map(String::from_iter)).collect()
}

/// A lexer's `f(?=[(])` matches no whole word, so it is sampled as a search.
fn samples_and_verdict(text: &str, syntax: Syntax) -> Result<(Vec<String>, Verdict), Error> {
    let pattern = Pattern::new(text, syntax)?;
    Ok(match samples(&pattern)? {
        none if none.is_empty() => (samples(&pattern.searching())?, Verdict::Part),
        words => (words, Verdict::Whole),
    })
}

/// Takes every tenth pattern, or with `STRIDE=1` all of them.
fn corpus_is_sampled(name: &str, engine: Engine) {
    let stride = std::env::var("STRIDE").map_or(10, |stride| stride.parse().unwrap());
    let lines = run(&mut python("corpora.py", name), b"").text();
    let patterns =
        lines.lines().step_by(stride).map(|line| serde_json::from_str::<String>(line).unwrap());
    let mut sampled = Vec::new();
    let mut refused = Vec::new();
    let mut references = 0;
    for pattern in patterns {
        match samples_and_verdict(&pattern, engine.syntax()) {
            Ok((words, verdict)) => sampled.push((pattern, words, verdict)),
            Err(error) if error.to_string().contains("back-references") => references += 1,
            Err(error) => refused.push(format!("{pattern}: {error}")),
        }
    }
    let answers = engine.ask(sampled.iter().map(|(pattern, words, _)| (pattern, words)));
    for ((pattern, words, verdict), answer) in sampled.iter().zip(answers) {
        assert_eq!(answer, Some(vec![*verdict; words.len()]), "{pattern}: {words:?}");
    }
    let searched = sampled.iter().filter(|(.., verdict)| *verdict == Verdict::Part).count();
    let empty = sampled.iter().filter(|(_, words, _)| words.is_empty()).count();
    println!(
        "{name}: {} accepted, {searched} of them as a search, {empty} without words",
        sampled.len()
    );
    println!("{references} with back-references; others refused: {refused:#?}");
    assert!(refused.len() * 99 <= sampled.len() && empty * 99 <= sampled.len());
}

#[test]
#[ignore = "needs botocore and Java"]
fn botocore_patterns_are_sampled() {
    corpus_is_sampled("botocore", Engine::Java);
}

#[test]
#[ignore = "needs Pygments"]
fn pygments_patterns_are_sampled() {
    corpus_is_sampled("pygments", Engine::Python);
}

/// Takes every tenth pattern, or with `STRIDE=1` all of them.
#[test]
#[ignore = "needs ua-parser"]
fn searches_with_gaps_get_a_dfa_and_samples() {
    let stride = std::env::var("STRIDE").map_or(10, |stride| stride.parse().unwrap());
    let lines = run(&mut python("corpora.py", "ua-parser"), b"").text();
    let patterns: Vec<String> =
        lines.lines().step_by(stride).map(|line| serde_json::from_str(line).unwrap()).collect();
    // A tenth of the default limits, since this build is not optimised.
    let limits =
        Limits::default().with(Resource::States, 300_000).with(Resource::Steps, 100_000_000);
    let samples = |text: &String| -> Result<Vec<String>, Error> {
        let pattern = Pattern::new_within(limits, text, Syntax::Python)?.searching();
        let dfa = pattern.to_dfa(&Pattern::alphabet([&pattern]))?;
        let shortest = dfa.first_word().expect("the pattern matches something").len();
        let mut sampler = dfa.words_in(shortest..=shortest + 20).sampler().length_first();
        let mut random = Random::from_seed(3);
        (0..3).map(|_| sampler.draw(&mut random).map(String::from_iter)).collect()
    };
    let sampled: Vec<_> =
        patterns.iter().filter_map(|text| Some((text, samples(text).ok()?))).collect();
    let answers = Engine::Python.ask(sampled.iter().map(|(text, words)| (*text, words)));
    for ((text, words), answer) in sampled.iter().zip(answers) {
        assert!(!answer.unwrap().contains(&Verdict::Nothing), "{text}: {words:?}");
    }
    assert!(sampled.len() * 100 >= patterns.len() * 96, "{} of {}", sampled.len(), patterns.len());
}

#[test]
#[ignore = "needs ../shared"]
fn pcre2s_own_cases_get_its_answers() {
    let (mut answered, mut refused) = (0, std::collections::BTreeSet::new());
    for line in std::fs::read_to_string(sample("pcre2.jsonl")).unwrap().lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let [text, subject] = ["pattern", "subject"].map(|key| case[key].as_str().unwrap());
        // These limits leave all but the smallest automata to simulation, which is quicker here.
        let limits = Limits::default().with(Resource::Steps, 1_000_000);
        match Pattern::new_within(limits, text, Syntax::Pcre) {
            Ok(pattern) => {
                let language = pattern.searching().to_language(&Alphabet::unicode()).unwrap();
                let is_found = language.contains(subject.chars());
                assert_eq!(is_found.ok(), case["expected"].as_bool(), "{line}");
                answered += 1;
            }
            Err(Error::Pattern { reason, .. }) => _ = refused.insert(format!("{reason}: {text}")),
            Err(error) => panic!("{line}: {error}"),
        }
    }
    println!("{answered} answered; refused: {refused:#?}");
    assert!(answered >= 2650, "{answered}");
}

#[test]
#[ignore = "needs Python, PCRE2 and GNU grep"]
fn brackets_around_a_posix_mark_agree() {
    let patterns = ["a[.]a[.]a", "[:]a[:]", "[=]a[=]", "[.]a.]", "[a[.]a[.]"].map(String::from);
    for (engine, taken) in [(Engine::Pcre2, 5), (Engine::GrepE, 4)] {
        assert_eq!(compare(engine, &patterns, &words_up_to(5, "a.:=]", engine)), taken);
    }
}
