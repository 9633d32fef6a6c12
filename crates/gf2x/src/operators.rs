//! The arithmetic operators, for values and references.

use std::ops::*;

use crate::Poly;
use crate::multiply::add;
use crate::poly::window;

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, term: &Poly) {
        self.reserve_words(term.words.len());
        add(&mut self.words, &term.words);
        self.trim();
    }
}

impl SubAssign<&Poly> for Poly {
    fn sub_assign(&mut self, term: &Poly) {
        self.add_assign(term);
    }
}

impl MulAssign<&Poly> for Poly {
    fn mul_assign(&mut self, factor: &Poly) {
        *self = self.product(factor);
    }
}

impl DivAssign<&Poly> for Poly {
    fn div_assign(&mut self, divisor: &Poly) {
        *self = self.reduce(divisor);
    }
}

impl RemAssign<&Poly> for Poly {
    fn rem_assign(&mut self, divisor: &Poly) {
        self.reduce(divisor);
    }
}

/// Derives the other forms of an operator from `Poly op= &Poly` and from `&Poly op &Poly`.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $borrowed:expr) => {
        impl $Assign for Poly {
            fn $assign(&mut self, other: Poly) {
                self.$assign(&other);
            }
        }

        impl $Op<&Poly> for Poly {
            type Output = Poly;
            fn $op(mut self, other: &Poly) -> Poly {
                self.$assign(other);
                self
            }
        }

        impl $Op for Poly {
            type Output = Poly;
            fn $op(self, other: Poly) -> Poly {
                self.$op(&other)
            }
        }

        impl $Op for &Poly {
            type Output = Poly;
            #[inline]
            fn $op(self, other: &Poly) -> Poly {
                $borrowed(self, other)
            }
        }

        impl $Op<Poly> for &Poly {
            type Output = Poly;
            fn $op(self, other: Poly) -> Poly {
                self.$op(&other)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a: &Poly, b| a.clone().add(b));
operator!(Sub sub, SubAssign sub_assign, |a: &Poly, b| a.clone().sub(b));
operator!(Mul mul, MulAssign mul_assign, Poly::product);
operator!(Div div, DivAssign div_assign, |a: &Poly, b| a.clone().div(b));
operator!(Rem rem, RemAssign rem_assign, |a: &Poly, b| a.clone().rem(b));

impl Shl<usize> for &Poly {
    type Output = Poly;

    fn shl(self, places: usize) -> Poly {
        let mut shifted = self * Poly::from(1u64 << (places % 64));
        if !shifted.is_zero() {
            shifted.words.insert_many(0, std::iter::repeat_n(0, places / 64));
        }
        shifted
    }
}

impl Shr<usize> for &Poly {
    type Output = Poly;

    fn shr(self, places: usize) -> Poly {
        let starts = (places..self.degree().map_or(0, |degree| degree + 1)).step_by(64);
        Poly::trimmed(starts.map(|from| window(&self.words, from)).collect())
    }
}

impl Shl<usize> for Poly {
    type Output = Poly;

    fn shl(self, places: usize) -> Poly {
        &self << places
    }
}

impl Shr<usize> for Poly {
    type Output = Poly;

    fn shr(self, places: usize) -> Poly {
        &self >> places
    }
}
