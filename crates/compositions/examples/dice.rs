//! The ways for ten dice to total 35, and one of them at random.

use compositions::{Compositions, Error, Random};

fn main() -> Result<(), Error> {
    let throws = Compositions::with_parts(35, 10)?.bounded(1..=6)?;
    let throw = throws.sample(&mut Random::from_seed(1))?;
    println!("{throw:?} is throw {} of {}", throws.rank(&throw)?, throws.count());
    Ok(())
}
