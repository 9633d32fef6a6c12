//! Tilings of a 3 × 2n board by dominoes: from the generating function to a formula.

use series::{Error, Polynomial, Series};

fn main() -> Result<(), Error> {
    let tilings = Series::new(Polynomial::new([1, -1]), Polynomial::new([1, -4, 1]))?;
    println!("{:?}", tilings.terms().take(8).collect::<Vec<_>>());
    println!("{}", tilings.recurrence()?);
    println!("a(n) = {}", tilings.closed_form()?);
    Ok(())
}
