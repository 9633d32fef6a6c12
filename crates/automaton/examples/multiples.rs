//! Decimal multiples of seven, from an automaton that is explored, not written out.

use automaton::{Alphabet, BigUint, Dfa, Error};

fn main() -> Result<(), Error> {
    let digits = Alphabet::new(0..10)?;
    let sevens =
        Dfa::explore(digits, 0, |rest, digit| Some((10 * rest + digit) % 7), |&rest| rest == 0)?;
    let words = sevens.words(30)?;
    println!("{} strings of 30 digits are multiples of 7", words.count());
    println!("number 10^25 is {:?}", words.unrank(&BigUint::from(10u32).pow(25))?);
    Ok(())
}
