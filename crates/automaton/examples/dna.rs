//! DNA words that avoid two restriction sites: how many there are, and one at random.

use automaton::series::Growth;
use automaton::{Alphabet, Dfa, Error, Random};

fn main() -> Result<(), Error> {
    let sites = ["GAATTC", "GGATCC"].map(str::chars);
    let safe = Dfa::universal(Alphabet::new("ACGT".chars())?).avoiding(sites)?;
    let words = safe.words(60)?;
    println!("{} words of 60 bases, such as", words.count());
    println!("{}", String::from_iter(words.sample(&mut Random::from_seed(1))?));
    if let Growth::Exponential(rate) = safe.growth()? {
        println!("a base can carry {} bits", rate.entropy(6)?);
    }
    Ok(())
}
