//! Unicode's properties against the real engines, over every character.

use std::process::Command;

use automaton::{Alphabet, Pattern, Syntax};
use end_to_end::{peer, python, run};

const CATEGORIES: &str = "C Cc Cf Cn Co Cs L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps \
                          S Sc Sk Sm So Z Zl Zp Zs";

/// The runs of characters of a class, as the peers print them, unless the class is refused.
fn our_ranges(class: &str, syntax: Syntax) -> Option<String> {
    let dfa = Pattern::new(class, syntax).ok()?.to_dfa(&Alphabet::unicode()).unwrap();
    let mut runs: Vec<(char, char)> = Vec::new();
    for (_, character, _) in dfa.transitions() {
        match runs.last_mut() {
            Some((_, last)) if (*last..=char::MAX).nth(1) == Some(character) => *last = character,
            _ => runs.push((character, character)),
        }
    }
    let text = |&(first, last): &(char, char)| format!("{:x}-{:x}", first as u32, last as u32);
    Some(Vec::from_iter(runs.iter().map(text)).join(" "))
}

/// Returns the classes that we refuse.
fn compare(classes: &[String], syntax: Syntax, engine: &mut Command) -> Vec<String> {
    let answers = run(engine, classes.join("\n").as_bytes()).text();
    assert_eq!(answers.lines().count(), classes.len());
    let (mut refused, mut wrong) = (Vec::new(), Vec::new());
    for (class, theirs) in classes.iter().zip(answers.lines()) {
        match our_ranges(class, syntax) {
            None => refused.push(class.clone()),
            Some(ours) if ours != theirs => wrong.push(format!("{class}\t{ours}\t{theirs}")),
            Some(_) => {}
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    refused
}

fn properties<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    names.into_iter().map(|name| format!(r"\p{{{name}}}")).collect()
}

/// The names that `pcre2test` lists under an option, with their abbreviations.
fn listed(option: &str) -> Vec<String> {
    let text = run(Command::new("pcre2test").arg(option), b"").text();
    // The list follows the last empty line of its introduction.
    let (_, list) = text.trim().rsplit_once("\n\n").unwrap();
    let names = list.split([' ', '\n', '(', ')', ',']).filter(|name| !name.is_empty());
    names.map(String::from).collect()
}

#[test]
#[ignore = "needs Python and PCRE2"]
fn every_property_of_pcre_agrees() {
    let (binary, scripts) = (listed("-LP"), listed("-LS"));
    let own_scripts: Vec<String> = scripts.iter().map(|script| format!("sc={script}")).collect();
    let names = [&binary, &scripts, &own_scripts].into_iter().flatten().map(String::as_str);
    let own = "Any L& Xan Xps Xsp Xuc Xwd".split(' ');
    let mut classes = properties(names.chain(CATEGORIES.split_whitespace()).chain(own));
    let posix =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    classes.extend(posix.split(' ').map(|name| format!("(*UCP)[[:{name}:]]")));
    classes.extend(
        [r"(*UTF)(*UCP)\w", r"(*UCP)\d", r"(*UCP)\s", "(*UCP)(?i)[[:upper:]]"].map(String::from),
    );
    let refused = compare(&classes, Syntax::Pcre, &mut python("engines.py", "ranges"));
    assert_eq!(refused, [""; 0]);
}

#[test]
#[ignore = "needs Java, and PCRE2 for the names of the scripts"]
fn every_property_of_java_agrees() {
    let methods = "Alphabetic Defined Digit IdentifierIgnorable Ideographic ISOControl JavaIdentifierPart \
                   JavaIdentifierStart Letter LetterOrDigit LowerCase Mirrored SpaceChar TitleCase \
                   UnicodeIdentifierPart UnicodeIdentifierStart UpperCase Whitespace";
    let binary = "Alphabetic Assigned Control Digit Hex_Digit Ideographic Join_Control Letter Lowercase \
                  Noncharacter_Code_Point Punctuation Titlecase Uppercase White_Space Word";
    // Java 17 lacks the scripts of Unicode 14.
    let is_known = |name: &&String| {
        name.len() == 4 && !["cpmn", "ougr", "tnsa", "toto", "vith"].contains(&&name[..])
    };
    let scripts = listed("-LS");
    let names: Vec<String> = (methods.split_whitespace().map(|name| format!("java{name}")))
        .chain(binary.split_whitespace().map(|name| format!("Is{name}")))
        .chain(
            scripts
                .iter()
                .filter(is_known)
                .filter(|name| !name.starts_with('q'))
                .map(|name| format!("sc={name}")),
        )
        .collect();
    let mut classes =
        properties(names.iter().map(String::as_str).chain(CATEGORIES.split_whitespace()));
    classes.extend([r"(?i)\p{IsLowercase}", r"(?U)\w", r"(?U)\p{Alnum}"].map(String::from));
    let refused = compare(&classes, Syntax::Java, Command::new("java").arg(peer("Ranges.java")));
    assert_eq!(refused, [""; 0]);
}
