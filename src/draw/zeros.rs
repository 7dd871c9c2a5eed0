//! The zeros of a polynomial in the complex plane.
//!
//! Their moduli span many powers of ten. So a zero is drawn at its own angle, and as far out as the logarithm of its modulus.

use super::svg::{ACCENT, BLUE, Canvas, INK, MUTED};
use crate::error::ensure;
use crate::exact::{decimal, to_f64};
use crate::independence::{Disc, Polynomial};
use crate::{Budget, Digits, Result};
use std::f64::consts::LOG10_2;
use std::fmt::Write;

/// The radii of the innermost and of the outermost circle.
const RADII: [f64; 2] = [40.0, 300.0];
/// At most about so many circles are drawn.
const CIRCLES: f64 = 6.0;
const GRID: &str = "#e2e8f0";
const SHOWN_DIGITS: u64 = 6;

/// The decimal logarithm of a zero's modulus, and its angle.
fn polar(zero: &Disc) -> [f64; 2] {
    let shift =
        [&zero.re, &zero.im].into_iter().filter(|part| **part != 0).map(|part| part.floor_log_base_2_abs()).max();
    let shift = shift.unwrap_or(0);
    let [re, im] = [&zero.re, &zero.im].map(|part| to_f64(&(part >> shift)));
    [re.hypot(im).log10() + shift as f64 * LOG10_2, im.atan2(re)]
}

/// A picture of all zeros of a polynomial.
///
/// ```
/// use hatguess::{Budget, draw, graph, independence};
///
/// let polynomial = independence::polynomial(&graph::family("grid:5,5")?, &Budget::default())?;
/// assert!(draw::zeros(&polynomial, &Budget::default())?.contains("<svg"));
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn zeros(polynomial: &Polynomial, budget: &Budget) -> Result<String> {
    discs(&polynomial.zeros(Digits::new(SHOWN_DIGITS)?, budget)?)
}

/// The same for zeros that are known already, in the order of their moduli.
pub(crate) fn discs(discs: &[Disc]) -> Result<String> {
    ensure!(!discs.is_empty(), "the polynomial is 1, which has no zero to draw");
    let least = polar(&discs[0])[0].floor();
    let span = (polar(&discs[discs.len() - 1])[0] - least).ceil().max(1.0);
    let step = (span / CIRCLES).ceil();
    let circles = (span / step).ceil();
    let radius = |log: f64| RADII[0] + (RADII[1] - RADII[0]) * (log - least) / (circles * step);
    let (mut canvas, end) = (Canvas::new(), RADII[1] + 16.0);
    canvas.line([-end, 0.0], [end, 0.0], MUTED, 1.0);
    canvas.line([0.0, -end], [0.0, end], GRID, 1.0);
    canvas.include([0.0; 2], [end; 2]);
    for log in (0..=circles as u32).map(|circle| least + f64::from(circle) * step) {
        _ = writeln!(canvas.body, r#"<circle r="{:.1}" fill="none" stroke="{GRID}"/>"#, radius(log));
        let label = if log.abs() < 4.0 { 10f64.powi(log as i32).to_string() } else { format!("1e{log}") };
        canvas.text([radius(log), 14.0], &label, 13.0, MUTED);
    }
    for zero in discs {
        let ([log, angle], color) = (polar(zero), if zero.im == 0 { ACCENT } else { BLUE });
        let [x, y] = [radius(log) * angle.cos(), -radius(log) * angle.sin()];
        let [re, im, within] = [&zero.re, &zero.im, &zero.radius].map(decimal);
        _ = writeln!(
            canvas.body,
            r##"<circle class="zero" cx="{x:.1}" cy="{y:.1}" r="4" fill="{color}" stroke="#fff" stroke-width=".7"><title>({re}, {im}) within {within}</title></circle>"##
        );
        if zero.multiplicity > 1 {
            canvas.text([x, y - 14.0], &format!("×{}", zero.multiplicity), 12.0, color);
        }
    }
    let real = discs.iter().filter(|zero| zero.im == 0).count();
    canvas.text([0.0, -end - 20.0], &format!("Distinct zeros: {}, of which {real} real", discs.len()), 18.0, INK);
    canvas.caption("true angles, and the modulus on a logarithmic scale");
    Ok(canvas.finish("The zeros of a polynomial"))
}
