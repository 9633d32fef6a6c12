//! Scans all 179 million pairs of degree 15 on every core for those with the fewest terms.

use coprime::{Error, Pairs, Poly};
use rayon::prelude::*;

fn main() -> Result<(), Error> {
    let terms = |[f, g]: &[u32; 2]| f.count_ones() + g.count_ones();
    let lightest = Pairs::new(15)?.par_batches(|batch| batch.iter().copied().min_by_key(terms))?;
    if let Some([f, g]) = lightest.flatten().min_by_key(terms) {
        println!("{}, {}", Poly::from(f), Poly::from(g));
    }
    Ok(())
}
