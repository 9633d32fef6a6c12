//! Domino tilings of a strip three cells high, with v for each upright domino.
//!
//! A symbol says which cells of a column start a flat domino, and the state which cells the last
//! column has covered already. Upright dominoes must fill the rest.

use automaton::series::Monomial;
use automaton::{Alphabet, Dfa, Error, Limits};

const COLUMN: u8 = 0b111;
const UPRIGHT: [u8; 2] = [0b011, 0b110];

fn main() -> Result<(), Error> {
    let step = |&covered: &u8, &flat: &u8| {
        let rest = COLUMN & !(covered | flat);
        (covered & flat == 0 && (rest == 0 || UPRIGHT.contains(&rest))).then_some(flat)
    };
    let columns = Alphabet::new(0..=COLUMN)?;
    let (tilings, covered) =
        Dfa::explore_states(Limits::default(), columns, 0, step, |&covered| covered == 0)?;
    println!("{}", tilings.generating_function()?);

    let upright = Monomial::variable("v")?;
    let weighted = tilings.weighted(|state, flat| match covered[state.index()] | flat {
        COLUMN => Monomial::one(),
        _ => upright.clone(),
    })?;
    println!("{}", weighted.walks().multi_series()?);
    Ok(())
}
