//! The roots of x^5 + 1 in GF(16), found as its linear factors.

use gfqx::{Error, Field, Poly};

fn main() -> Result<(), Error> {
    let field = Field::new(16)?;
    let poly = Poly::parse(field, "x^5 + 1")?;
    for element in field.elements() {
        let (cofactor, rest) = poly.div_rem(&Poly::new(field, &[field.negate(element), 1])?);
        if rest.is_zero() {
            println!("{element} is a root, and leaves {cofactor}");
        }
    }
    Ok(())
}
