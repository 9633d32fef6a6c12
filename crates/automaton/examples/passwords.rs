//! A password policy as an intersection, and a password that is uniform among all that obey it.

use automaton::{Dfa, Pattern, Random, Syntax};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rules = ["[!-~]{12,16}", ".*[a-z].*", ".*[A-Z].*", ".*[0-9].*", ".*[[:punct:]].*"];
    let rules =
        rules.iter().map(|rule| Pattern::new(rule, Syntax::Rust)).collect::<Result<Vec<_>, _>>()?;
    let alphabet = Pattern::alphabet(&rules);
    let mut policy = Dfa::universal(alphabet.clone());
    for rule in &rules {
        policy = policy.intersection(&rule.to_dfa(&alphabet)?)?;
    }
    let passwords = policy.avoiding(["1234", "pass"].map(str::chars))?.words_in(..);
    let count = passwords.count()?.ok_or("the policy has no longest password")?;
    println!("{count} passwords, over {} bits", count.bits() - 1);
    println!("{}", String::from_iter(passwords.sample(&mut Random::from_os()?)?));
    Ok(())
}
