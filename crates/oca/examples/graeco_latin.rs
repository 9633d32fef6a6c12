//! Rules 90 and 150 as a Graeco-Latin square.

use oca::{Error, Poly, Square};

fn main() -> Result<(), Error> {
    let (f, g) = (Poly::from(0b101u32), Poly::from(0b111u32));
    for (latin, greek) in Square::new(&f)?.rows()?.zip(Square::new(&g)?.rows()?) {
        let cell = |(a, b): (u32, u32)| {
            format!("{}{}", ['A', 'B', 'C', 'D'][a as usize], ['α', 'β', 'γ', 'δ'][b as usize])
        };
        println!("{}", latin.into_iter().zip(greek).map(cell).collect::<Vec<_>>().join(" "));
    }
    println!("period {}", oca::period(&f, &g)?);
    Ok(())
}
