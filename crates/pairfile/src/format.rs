/// A format for pairs. The *integer* of a polynomial has the coefficients as its digits.
///
/// ```
/// use pairfile::Format;
///
/// assert_eq!(Format::Csv.header(), "f,g\n");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// x^3 + x + 1, x^3 + 1
    #[default]
    Poly,
    /// 11 9
    Int,
    /// 0xb 0x9
    Hex,
    /// 0b1011 0b1001
    Bits,
    /// 11,9 under the header f,g
    Csv,
    /// {"f":"11","g":"9"}
    Jsonl,
    /// 39270 21930: the numbers of the two cellular automaton rules, with inputs in the mirror image of Wolfram's order
    Rule,
    /// Binary: f and then g as little-endian integers, of 4 bytes up to degree 31 and of as many 8-byte words as needed above
    Raw,
    /// x^2 + a*x + (a + 1), x^2 + 1: for GF(p^e), with coefficients written in the generator a, as algebra systems expect
    Generator,
}

impl Format {
    /// What a file starts with.
    pub fn header(self) -> &'static str {
        if self == Self::Csv { "f,g\n" } else { "" }
    }

    /// The base, if the format writes a polynomial's integer as a numeral.
    pub(crate) fn base(self) -> Option<u32> {
        match self {
            Self::Bits => Some(2),
            Self::Int | Self::Csv | Self::Jsonl => Some(10),
            Self::Hex => Some(16),
            Self::Poly | Self::Generator | Self::Rule | Self::Raw => None,
        }
    }

    /// What comes before f, between f and g, and after g.
    pub fn frame(self) -> [&'static str; 3] {
        match self {
            Self::Poly | Self::Generator => ["", ", ", "\n"],
            Self::Int | Self::Rule => ["", " ", "\n"],
            Self::Hex => ["0x", " 0x", "\n"],
            Self::Bits => ["0b", " 0b", "\n"],
            Self::Csv => ["", ",", "\n"],
            Self::Jsonl => ["{\"f\":\"", "\",\"g\":\"", "\"}\n"],
            Self::Raw => ["", "", ""],
        }
    }
}
