//! Factoring, in three stages: by multiplicity, by degree, and by Cantor and Zassenhaus's splitting.

use crate::Poly;

/// A gcd costs several products, so this many degrees at most share one.
const MOST_DEGREES_A_GCD: usize = 32;
/// Below this degree a gcd is as cheap as a product.
const LEAST_SHARING_DEGREE: usize = 64;

impl Poly {
    /// The irreducible factors with their multiplicities, ascending by their integers. 0 and 1 have none.
    ///
    /// At degree n this takes O(n) products modulo the polynomial.
    ///
    /// ```
    /// let factors = "x^6 + 1".parse::<gf2x::Poly>()?.factors();
    /// assert_eq!(factors, [("x + 1".parse()?, 2), ("x^2 + x + 1".parse()?, 2)]);
    /// # Ok::<(), gf2x::ParseError>(())
    /// ```
    pub fn factors(&self) -> Vec<(Poly, usize)> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.square_free_factors() {
            for (product, degree) in by_degree(part) {
                split(product, degree, &mut |factor| factors.push((factor, multiplicity)));
            }
        }
        factors.sort_unstable();
        factors
    }

    /// For each multiplicity that occurs, ascending, the product of the irreducibles that have it.
    pub fn square_free_factors(&self) -> Vec<(Poly, usize)> {
        let mut parts = Vec::new();
        let mut rest = self.clone();
        // Each round takes the multiplicities that are odd multiples of this.
        let mut unit = 1;
        while rest.degree() > Some(0) {
            let mut repeated = rest.gcd(&rest.derivative());
            let mut remaining = &rest / &repeated;
            let mut multiplicity = unit;
            while !remaining.is_one() {
                let higher = remaining.gcd(&repeated);
                if higher != remaining {
                    parts.push((&remaining / &higher, multiplicity));
                }
                repeated /= &higher;
                remaining = higher;
                multiplicity += unit;
            }
            rest = repeated.square_root();
            unit *= 2;
        }
        parts.sort_unstable_by_key(|&(_, multiplicity)| multiplicity);
        parts
    }

    /// For each degree that an irreducible factor has, ascending, the product of the distinct ones.
    pub fn distinct_degree_factors(&self) -> Vec<(Poly, usize)> {
        by_degree(
            self.square_free_factors()
                .into_iter()
                .fold(Poly::one(), |product, (part, _)| product * part),
        )
    }

    /// Only the odd powers leave a term.
    fn derivative(&self) -> Poly {
        const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
        Poly::trimmed(self.words.iter().map(|word| word >> 1 & EVEN_BITS).collect())
    }

    /// For a polynomial with only even powers.
    fn square_root(&self) -> Poly {
        let mut root = Poly::zero();
        self.exponents().for_each(|exponent| root.set_coefficient(exponent / 2, true));
        root
    }
}

/// x^(2^d) − x is the product of the irreducibles whose degrees divide d.
fn by_degree(mut rest: Poly) -> Vec<(Poly, usize)> {
    let x = Poly::monomial(1);
    let mut found = Vec::new();
    let mut power = x.clone();
    let mut block = Vec::new();
    let mut degree = 0;
    while let Some(left) = rest.degree().filter(|&left| left >= 2 * (degree + 1)) {
        // Low degrees often have a factor, so the first blocks are short.
        let degrees =
            if left <= LEAST_SHARING_DEGREE { 1 } else { degree.clamp(1, MOST_DEGREES_A_GCD) };
        let mut product = Poly::one();
        for _ in 0..degrees {
            degree += 1;
            power = power.square() % &rest;
            let difference = &power + &x;
            product = if degrees == 1 { difference.clone() } else { product * &difference % &rest };
            block.push((difference, degree));
        }
        let mut common = product.gcd(&rest);
        if !common.is_one() {
            rest /= &common;
        }
        for (difference, degree) in block.drain(..) {
            let part = if common.is_one() { continue } else { common.gcd(&difference) };
            if !part.is_one() {
                common /= &part;
                found.push((part, degree));
            }
        }
    }
    // What is left has no room for two factors.
    found.extend(rest.degree().filter(|&left| left > 0).map(|left| (rest, left)));
    found
}

/// Splits a product of distinct irreducibles of one degree. Modulo each, the trace of any polynomial is
/// 0 or 1, so a gcd with an arbitrary trace takes about half of them.
fn split(product: Poly, degree: usize, found: &mut impl FnMut(Poly)) {
    let mut random = fastrand::Rng::with_seed(0);
    let mut open = vec![product];
    while let Some(product) = open.pop() {
        if product.degree() == Some(degree) {
            found(product);
            continue;
        }
        let element =
            Poly::trimmed(product.words.iter().map(|_| random.u64(..)).collect()) % &product;
        let trace = (1..degree).fold(element.clone(), |sum, _| sum.square() % &product + &element);
        let part = trace.gcd(&product);
        open.extend([&product / &part, part].into_iter().filter(|part| !part.is_one()));
    }
}
