//! The sum of all balanced numbers below 10⁴⁷, as in Project Euler's problem 217.
//!
//! A number is *balanced* if the first half of its digits has the same sum as the last half.

use automaton::{Alphabet, BigUint, Dfa, Error};

fn sum_of_balanced(length: usize) -> Result<BigUint, Error> {
    // The state is the position, and by how much the first half leads.
    let next = |&(position, lead): &(usize, u32), &digit: &u32| {
        let lead = match position {
            0 if digit == 0 => return None,
            _ if position < length / 2 => lead + digit,
            _ if position < length.div_ceil(2) => lead,
            _ => lead.checked_sub(digit)?,
        };
        (position < length).then_some((position + 1, lead))
    };
    let balanced = Dfa::explore(Alphabet::new(0..10)?, (0, 0), next, |&end| end == (length, 0))?;

    // The value is the number of some prefixes, and their sum.
    let start = (BigUint::from(1u32), BigUint::ZERO);
    let step = |(count, sum): &(BigUint, BigUint), digit: &u32| {
        (count.clone(), sum * 10u32 + count * digit)
    };
    let all = balanced.words(length)?.fold(start, step, |a, b| (a.0 + b.0, a.1 + b.1))?;
    Ok(all.unwrap_or_default().1)
}

fn main() -> Result<(), Error> {
    let sum = (1..=47).map(sum_of_balanced).sum::<Result<BigUint, Error>>()?;
    println!("{sum}\nmodulo 3^15: {}", &sum % 3u32.pow(15));
    Ok(())
}
