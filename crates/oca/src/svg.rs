//! A square, or a pair of them, as a picture.

use std::fmt::Write;

use crate::{Error, Square};

const CELL: usize = 40;
const MARGIN: usize = 2;
/// Above this order the numbers would be too small to read.
const MOST_NUMBERED: usize = 32;

impl Square {
    /// The greatest order of a square that is [drawn](Square::to_svg).
    pub const MAX_DRAWN_ORDER: usize = 256;

    /// Draws the square as SVG, with a colour for each entry. Up to order 32, the entries are also written in the
    /// cells. With a second square, each cell is split along its diagonal, with this square above and the second
    /// below.
    ///
    /// ```
    /// use oca::{Poly, Square};
    ///
    /// assert!(Square::new(&Poly::from(0b101u32))?.to_svg(None)?.starts_with("<svg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if the order exceeds [`Square::MAX_DRAWN_ORDER`], and [`Error::Mismatch`] if the
    /// two squares differ in degree or field.
    pub fn to_svg(&self, second: Option<&Self>) -> Result<String, Error> {
        let order = self.small_order(Self::MAX_DRAWN_ORDER, "a picture")?;
        second.map(|second| self.is_orthogonal_to(second)).transpose()?;
        let (side, full) = (order * CELL, order * CELL + 2 * MARGIN);
        let shown = full.min(1000);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{shown}\" height=\"{shown}\" viewBox=\"-{MARGIN} -{MARGIN} {full} {full}\">\n"
        );
        let mut add =
            |text: std::fmt::Arguments| svg.write_fmt(text).expect("a string takes any text");
        let names = [Some(self), second].into_iter().flatten().map(Self::name);
        add(format_args!("<title>{}</title>\n", names.collect::<Vec<_>>().join(" and ")));

        // Each layer: its square, the outline of a cell from its top left, and where its number goes.
        let whole = format!("h{CELL}v{CELL}h-{CELL}z");
        let layers = match second {
            None => vec![(self, whole, (20, 26), 17)],
            Some(second) => vec![
                (self, whole, (12, 17), 13),
                (second, format!("m{CELL} 0v{CELL}h-{CELL}z"), (28, 33), 13),
            ],
        };
        for (square, outline, (across, down), size) in layers {
            let (mut shapes, mut numbers) = (vec![String::new(); order], String::new());
            for (y, row) in (0..).step_by(CELL).zip(square.rows()?) {
                for (x, entry) in (0..).step_by(CELL).zip(row) {
                    shapes[entry as usize] += &format!("M{x} {y}{outline}");
                    if order <= MOST_NUMBERED {
                        numbers += &format!(
                            "<text x=\"{}\" y=\"{}\">{entry}</text>",
                            x + across,
                            y + down
                        );
                    }
                }
            }
            for (entry, shape) in shapes.iter().enumerate() {
                add(format_args!("<path fill=\"{}\" d=\"{shape}\"/>\n", colour(entry, order)));
            }
            add(format_args!(
                "<g font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{size}\" text-anchor=\"middle\" fill=\"#111\">{numbers}</g>\n"
            ));
        }
        let grid: String =
            (CELL..side).step_by(CELL).map(|at| format!("M{at} 0v{side}M0 {at}h{side}")).collect();
        add(format_args!("<path stroke=\"#333\" stroke-width=\"0.8\" d=\"{grid}\"/>\n"));
        add(format_args!(
            "<rect width=\"{side}\" height=\"{side}\" fill=\"none\" stroke=\"#111\" stroke-width=\"2\"/>\n</svg>\n"
        ));
        Ok(svg)
    }
}

/// Even steps of hue in the Oklab space. Neighbours also differ in lightness, and all are light
/// enough for black numbers.
fn colour(entry: usize, order: usize) -> String {
    let hue = 0.6 + std::f64::consts::TAU * entry as f64 / order as f64;
    let (lightness, chroma) = [(0.76, 0.12), (0.9, 0.075)][entry % 2];
    let (a, b) = (chroma * hue.cos(), chroma * hue.sin());
    let cones = [(0.39634, 0.2158), (-0.10556, -0.06385), (-0.08948, -1.29149)]
        .map(|(u, v)| (lightness + u * a + v * b).powi(3));
    let channels =
        [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [-0.0042, -0.70342, 1.70761]]
            .map(|weights| {
                let linear: f64 =
                    weights.iter().zip(cones).map(|(weight, cone)| weight * cone).sum();
                (255.0 * linear.clamp(0.0, 1.0).powf(1.0 / 2.2)).round() as u8
            });
    format!("#{:02x}{:02x}{:02x}", channels[0], channels[1], channels[2])
}
