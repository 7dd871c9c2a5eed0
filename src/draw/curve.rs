//! The graph of U_G, with its smallest positive root.

use super::svg::{ACCENT, BLUE, Canvas, INK, MUTED};
use crate::error::invalid;
use crate::exact::{Digits, decimal, from_f64, to_f64};
use crate::{Budget, Graph, Result, independence, limits, shearer};
use std::fmt::Write;

const WIDTH: f64 = 600.0;
const HEIGHT: f64 = 320.0;
const SAMPLES: u32 = 150;

/// A picture of U_G(x) = I(G,-x), from 0 to somewhat past its smallest positive root.
///
/// ```
/// use hatguess::{Budget, draw, graph};
///
/// assert!(draw::curve(&graph::family("path:3")?, &Budget::default())?.contains("<svg"));
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn curve(graph: &Graph, budget: &Budget) -> Result<String> {
    limits::check(graph.n() as u64, limits::PICTURE_VERTICES, "vertices in a picture")?;
    let polynomial = independence::polynomial(graph, budget)?;
    let root = shearer::root(graph, Digits::new(6)?, budget)
        .ok_or_else(|| invalid!("the null graph has no root to draw"))?
        .bounds;
    let end = 1.6 * to_f64(&root.upper);
    // Doubles would cancel to noise near the root, so each point is evaluated exactly.
    let sample = |i: u32| {
        budget
            .check()
            .map(|()| to_f64(&polynomial.at(&from_f64(-f64::from((end * f64::from(i) / f64::from(SAMPLES)) as f32)))))
    };
    let values: Vec<f64> = (0..=SAMPLES).map(sample).collect::<Result<_, _>>()?;
    let lowest = values.iter().copied().fold(-0.1, f64::min).max(-1.0);
    let point = |x: f64, y: f64| [WIDTH * x / end, HEIGHT * (1.0 - y) / (1.0 - lowest)];
    let (mut canvas, axis) = (Canvas::new(), point(0.0, 0.0)[1]);
    for y in [-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0].into_iter().filter(|&y| y >= lowest) {
        canvas.line(point(0.0, y), point(end, y), if y == 0.0 { MUTED } else { "#e2e8f0" }, 1.0);
        canvas.text([-26.0, point(0.0, y)[1]], &y.to_string(), 13.0, MUTED);
    }
    let decade = 10f64.powf((end / 3.0).log10().floor());
    let step = [5.0, 2.0, 1.0].into_iter().map(|k| k * decade).find(|step| end / step >= 3.0).unwrap_or(decade);
    for x in (0..).map(|k| f64::from(k) * step).take_while(|&x| x <= end) {
        canvas.line(point(x, 1.0), point(x, lowest), if x == 0.0 { MUTED } else { "#e2e8f0" }, 1.0);
        canvas.text(
            [point(x, 0.0)[0], HEIGHT + 16.0],
            &format!("{x:.*}", (-decade.log10()).round().max(0.0) as usize),
            13.0,
            MUTED,
        );
    }
    let shown = values.iter().zip(0..).take_while(|(y, _)| (lowest..=1.0).contains(*y));
    let points: String = shown
        .map(|(&y, i)| point(end * f64::from(i) / f64::from(SAMPLES), y))
        .map(|[x, y]| format!("{x:.1},{y:.1} "))
        .collect();
    let at = point(to_f64(&root.upper), 0.0)[0];
    _ = writeln!(
        canvas.body,
        r#"<polyline points="{points}" fill="none" stroke="{BLUE}" stroke-width="3" stroke-linejoin="round"/>"#
    );
    _ = writeln!(
        canvas.body,
        r##"<circle cx="{at:.1}" cy="{axis:.1}" r="6" fill="{ACCENT}" stroke="#fff" stroke-width="2"/>"##
    );
    let (lower, upper) = (decimal(&root.lower), decimal(&root.upper));
    canvas.line([at, axis - 10.0], [at + 24.0, axis - 50.0], ACCENT, 1.0);
    canvas.text(
        [at + 70.0, axis - 62.0],
        &if lower == upper { format!("r* = {lower}") } else { format!("{lower} ≤ r* ≤ {upper}") },
        16.0,
        ACCENT,
    );
    canvas.text([WIDTH / 2.0, -28.0], "U(x) = I(G, −x) and its smallest positive root", 18.0, INK);
    canvas.text([WIDTH + 14.0, axis], "x", 15.0, MUTED);
    Ok(canvas.finish("The signed independence polynomial"))
}
