//! The plain way to write pairs, of which [`FastText`] and [`Rows`] are the twins.

use std::io::{self, Write};
use std::sync::OnceLock;

use gf2x::slices::{SELECTION_ROOM, Word, select};
use gf2x::{Backend, Poly};
use rings::{BigUint, Binary, Ring};

use crate::fast::{FastText, Rows};
use crate::{Error, Format};

/// Writes pairs in one format. It leaves the [header](Format::header) to the caller.
///
/// ```
/// use pairfile::{Format, Writer};
/// use pairfile::rings::Binary;
///
/// let mut line = Vec::new();
/// Writer::new(Binary, Format::Hex, 3)?.write(&11u32.into(), &9u32.into(), &mut line)?;
/// assert_eq!(line, b"0xb 0x9\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer<R> {
    ring: R,
    format: Format,
    degree: usize,
    raw_width: usize,
    /// Each is built when first needed, if the format and the degree have one.
    fast_text: OnceLock<Option<FastText>>,
    rows: OnceLock<Option<Rows>>,
}

impl<R: Ring> Writer<R> {
    /// A writer for monic polynomials of a degree. It can also write polynomials whose integers are smaller.
    ///
    /// # Errors
    /// [`Error::BinaryOnly`] if the format needs GF(2), and [`Error::RuleDegree`] if the degree has no rule
    /// numbers.
    pub fn new(ring: R, format: Format, degree: usize) -> Result<Self, Error> {
        match (format, ring.order()) {
            (Format::Bits, 3..) => return Err(Error::BinaryOnly { what: "the bits format" }),
            (Format::Rule, 3..) => return Err(Error::BinaryOnly { what: "the rule format" }),
            (Format::Rule, _) => {
                oca::rule_number(&Poly::monomial(degree)).map_err(Error::RuleDegree)?;
            }
            _ => {}
        }
        let greatest = BigUint::from(ring.order()).pow(degree as u32) * 2u32 - 1u32;
        let raw_width = match greatest.bits() as usize {
            ..=32 => 4,
            bits => 8 * bits.div_ceil(64),
        };
        Ok(Self {
            ring,
            format,
            degree,
            raw_width,
            fast_text: OnceLock::new(),
            rows: OnceLock::new(),
        })
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The bytes of one polynomial in [`Format::Raw`].
    pub fn raw_width(&self) -> usize {
        self.raw_width
    }

    /// A bound on the bytes of a pair, for sizing buffers.
    pub fn longest_line(&self) -> usize {
        let digits = |number: usize| number.max(1).ilog10() as usize + 1;
        let order = self.ring.order();
        let coefficient = match self.format {
            Format::Generator => (order.ilog2() as usize) * "10*a^2 + ".len() + "()*".len(),
            _ if order > 2 => digits(order) + "*".len(),
            _ => 0,
        };
        let poly = match self.format {
            Format::Poly | Format::Generator => {
                (self.degree + 1) * (coefficient + "x^ + ".len() + digits(self.degree))
            }
            Format::Bits => self.degree + 1,
            Format::Raw => self.raw_width,
            // A rule has 2^(n+1) bits, and a decimal digit holds over three.
            Format::Rule => 1 + (2 << self.degree) / 3,
            // A byte takes under 2.5 decimal digits.
            _ => self.raw_width * 5 / 2,
        };
        2 * poly + self.format.frame().iter().map(|part| part.len()).sum::<usize>()
    }

    /// Writes a pair.
    ///
    /// # Errors
    /// If writing fails, or if the format cannot hold one of the polynomials.
    pub fn write(&self, f: &R::Poly, g: &R::Poly, out: &mut impl Write) -> io::Result<()> {
        let [before, between, after] = self.format.frame();
        out.write_all(before.as_bytes())?;
        self.write_one(f, out)?;
        out.write_all(between.as_bytes())?;
        self.write_one(g, out)?;
        out.write_all(after.as_bytes())
    }

    /// Writes one polynomial, without the text of its [frame](Format::frame).
    ///
    /// # Errors
    /// If writing fails, or if the format cannot hold the polynomial.
    pub fn write_one(&self, poly: &R::Poly, out: &mut impl Write) -> io::Result<()> {
        let integer = || self.ring.integer_of(poly);
        match self.format {
            Format::Poly => write!(out, "{poly}"),
            Format::Generator => {
                let poly =
                    rings::gfqx::Poly::from_integer(self.ring.coefficient_field(), &integer());
                write!(out, "{}", poly.in_generator())
            }
            Format::Int | Format::Csv | Format::Jsonl => match self.ring.small_integer_of(poly) {
                Some(small) => write!(out, "{small}"),
                None => write!(out, "{}", integer()),
            },
            Format::Hex => write!(out, "{:x}", integer()),
            Format::Bits => write!(out, "{:b}", integer()),
            Format::Rule => {
                let rule = oca::rule_number(&Poly::from(&integer())).map_err(io::Error::other)?;
                write!(out, "{rule}")
            }
            Format::Raw => {
                let mut bytes = integer().to_bytes_le();
                if bytes.len() > self.raw_width {
                    return Err(io::Error::other("the polynomial is too long for the raw format"));
                }
                bytes.resize(self.raw_width, 0);
                out.write_all(&bytes)
            }
        }
    }

    /// Like [`Self::write_integers`], for pairs of longer polynomials. In `pairs`, each pair is f and then g, and
    /// each polynomial takes `words` words, lowest first.
    ///
    /// # Errors
    /// If the format cannot hold one of the polynomials.
    pub fn write_words(
        &self,
        pairs: &[u64],
        words: usize,
        out: &mut Vec<u8>,
        at: usize,
    ) -> io::Result<usize> {
        self.write_many(pairs, words, out, at)
    }

    /// Writes pairs, given as integers, into `out` starting at position `at`. Returns the position at which the
    /// text ends.
    ///
    /// `out` grows as needed but never shrinks, so that it need not be zeroed again. The bytes after the returned
    /// position are unspecified. Given a few hundred pairs at a time, a monic polynomial of the writer's degree
    /// takes about a nanosecond.
    ///
    /// # Errors
    /// If the format cannot hold one of the polynomials.
    pub fn write_integers<W: Word>(
        &self,
        pairs: &[[W; 2]],
        out: &mut Vec<u8>,
        at: usize,
    ) -> io::Result<usize> {
        self.write_many(pairs.as_flattened(), 1, out, at)
    }

    fn write_many<W: Word>(
        &self,
        pairs: &[W],
        words: usize,
        out: &mut Vec<u8>,
        at: usize,
    ) -> io::Result<usize> {
        let pairs = &pairs[..pairs.len() - pairs.len() % (2 * words)];
        let build = || FastText::new(&self.ring, self.format, self.degree, self.longest_line());
        if let Some(fast_text) = self.fast_text.get_or_init(build)
            && let Some(end) = fast_text.write(pairs, words, out, at)
        {
            return Ok(end);
        }
        let mut cursor = io::Cursor::new(out);
        cursor.set_position(at as u64);
        // Words of the raw width are the raw format already.
        let is_raw = self.format == Format::Raw && self.raw_width == words * size_of::<W>();
        if is_raw && cfg!(target_endian = "little") {
            cursor.write_all(bytemuck::cast_slice(pairs))?;
            return Ok(cursor.position() as usize);
        }
        let polynomial = |integer: &[W]| match *integer {
            [word] => self.ring.unpack(word.into()),
            _ => {
                let words: Vec<u64> = integer.iter().map(|&word| word.into()).collect();
                self.ring.unpack_big(&BigUint::from(&Poly::from_words(&words)))
            }
        };
        for pair in pairs.chunks_exact(2 * words) {
            self.write(&polynomial(&pair[..words]), &polynomial(&pair[words..]), &mut cursor)?;
        }
        Ok(cursor.position() as usize)
    }
}

impl Writer<Binary> {
    /// Like [`Self::write_integers`], for the pairs (f, g + 2i) where i is a set bit. That is how a
    /// [sorted list](oca::SortedBatches::advance_row) gives its pairs, and it is several times faster.
    ///
    /// ```
    /// use pairfile::rings::Binary;
    /// use pairfile::{Format, Writer};
    ///
    /// let mut text = Vec::new();
    /// let end = Writer::new(Binary, Format::Int, 3)?.write_row([9, 9], &[0b110], &mut text, 0)?;
    /// assert_eq!(&text[..end], b"9 11\n9 13\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the format cannot hold one of the polynomials.
    pub fn write_row(
        &self,
        first: [u32; 2],
        bits: &[u64],
        out: &mut Vec<u8>,
        at: usize,
    ) -> io::Result<usize> {
        let build = || Rows::new(self.format, self.degree, self.longest_line());
        if let Some(rows) = self.rows.get_or_init(build)
            && let Some(end) = rows.write(first, bits, out, at)
        {
            return Ok(end);
        }
        let mut pairs = vec![[0; 2]; 64 * bits.len() + SELECTION_ROOM];
        let count = select(Backend::current(), bits, first, &mut pairs);
        self.write_integers(&pairs[..count], out, at)
    }
}
