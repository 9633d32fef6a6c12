//! The irreducible trinomials of degree 127.

use gf2x::Poly;

fn main() {
    let trinomials =
        (1..127).map(|middle| Poly::monomial(127) + Poly::monomial(middle) + Poly::one());
    for trinomial in trinomials.filter(Poly::is_irreducible) {
        println!("{trinomial}");
    }
}
