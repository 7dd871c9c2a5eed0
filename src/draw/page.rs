//! One self-contained HTML page on which the reader plays a strategy.

use super::layout::{is_labelled_above, layout, spread};
use super::svg::{Canvas, INK, LINE, escaped, shortened, width};
use crate::certificate::Stored;
use crate::error::ensure;
use crate::game::{Kind, Strategy};
use crate::{Budget, Natural, Result, limits};
use serde_json::json;
use std::fmt::Write;

/// The room for a bear with its two lines of text.
const SPACING: f64 = 190.0;
/// A bear's head, around the origin. The script colours the hat and fills in the texts.
const BEAR: &str = r##"<circle class="ring" cy="-12" r="52"/><g fill="#a9744a"><circle cx="-23" cy="-17" r="10"/><circle cx="23" cy="-17" r="10"/><circle r="27"/></g><ellipse cy="10" rx="13" ry="10" fill="#f3dfc3"/><g fill="#2b1d12"><circle cx="-10" cy="-3" r="2.6"/><circle cx="10" cy="-3" r="2.6"/><ellipse cy="6" rx="4.5" ry="3.2"/></g><path class="hat" d="M-26-17v-7h9v-28h34v28h9v7z"/><text class="color" y="-31"/>"##;

/// The page for a strategy. It holds its tables if they keep to [`limits::PAGE_ENTRIES`], and otherwise its steps.
///
/// ```
/// use hatguess::{Budget, construct, draw};
///
/// let budget = Budget::default();
/// let old = construct::p3(&5u8.into(), &2u8.into(), &budget)?;
/// assert!(draw::page(&old.strategy(&budget)?, &budget)?.contains("<script"));
/// # Ok::<(), hatguess::Error>(())
/// ```
pub fn page(strategy: &Strategy, budget: &Budget) -> Result<String> {
    with_outline(strategy, &[], None, budget)
}

/// The same with the bears at given points.
pub fn page_at(strategy: &Strategy, points: &[[f64; 2]], budget: &Budget) -> Result<String> {
    limits::check(points.len() as u64, limits::PICTURE_VERTICES, "vertices in a picture")?;
    ensure!(points.len() == strategy.game().graph().n(), "a page needs one place for each bear");
    with_outline(strategy, &[], Some(spread(points, SPACING)), budget)
}

/// The page for a certificate or tables, which also sketches the proof.
pub fn page_of(stored: Stored, budget: &Budget) -> Result<String> {
    let mut outline = Vec::new();
    if let Stored::Certificate(certificate) = &stored {
        // The sketch tells of the loss too, which playing the strategy would leave unchecked.
        certificate.verify(budget)?;
        outline = certificate.outline_within(budget)?;
    }
    with_outline(&stored.strategy(budget)?, &outline, None, budget)
}

fn with_outline(
    strategy: &Strategy,
    outline: &[String],
    points: Option<Vec<[f64; 2]>>,
    budget: &Budget,
) -> Result<String> {
    let (data, player) = match strategy.table_size() <= limits::PAGE_ENTRIES {
        true => (strategy.tables(budget)?.to_json(), ""),
        false => (with_steps(strategy, budget)?, include_str!("steps.js")),
    };
    let graph = strategy.game().graph();
    // JSON's escapes keep a name from closing the script element, and the parts are never searched again.
    let data = data.replace('<', "\\u003c");
    let (points, mut canvas) = (points.map_or_else(|| layout(graph, SPACING, budget), Ok)?, Canvas::new());
    let has_names = graph.own_names().is_some();
    graph.edges().for_each(|[u, v]| canvas.line(points[u as usize], points[v as usize], LINE, 3.0));
    for [u, v] in strategy.game().kind().arcs().into_iter().flat_map(|arcs| arcs.iter()) {
        // The ring around a bear lies a little above its point.
        let [from, to] = [u, v].map(|v| points[v as usize]);
        let downwards = (to[1] - from[1]) / (to[0] - from[0]).hypot(to[1] - from[1]).max(1e-9);
        canvas.arrowhead(from, to, [54.0 + 12.0 * downwards; 2], 18.0);
    }
    for (v, &[x, y]) in graph.vertices().zip(&points) {
        let name = if has_names { shortened(&graph.name(v), 16) } else { format!("bear {}", graph.name(v)) };
        let line = if is_labelled_above(graph, &points, v) { -94.0 } else { 60.0 };
        _ = writeln!(
            canvas.body,
            r#"<g class="bear" transform="translate({x:.1} {y:.1})">{BEAR}<text class="name" y="{line}" fill="{INK}">{}</text><text class="guess" y="{}"/></g>"#,
            escaped(&name),
            line + 20.0
        );
        canvas.include([x, y - 12.0], [54.0; 2]);
        canvas.include([x, y + line + 4.0], [(width(&name, 17.0) / 2.0).max(75.0), 20.0]);
    }
    let (head, script) = (include_str!("page.html"), include_str!("page.js"));
    let (before, after) = head.split_once("<!-- picture -->").unwrap_or((head, ""));
    let lines: Vec<String> = outline.iter().map(|line| escaped(line)).collect();
    let proof =
        if lines.is_empty() { String::new() } else { format!("<h2>The proof</h2>\n<pre>{}</pre>\n", lines.join("\n")) };
    let after = after.replace("</main>", &format!("{proof}</main>"));
    let picture = canvas.finish("The bears and their hats");
    Ok(format!(
        "{before}{picture}{after}<script type=\"application/json\" id=\"game\">{data}</script>\n<script>\n{script}{player}start();\n</script>\n</html>\n"
    ))
}

/// The fields that tables have, with steps in the place of their rows.
fn with_steps(strategy: &Strategy, budget: &Budget) -> Result<String> {
    let (game, graph, kind) = (strategy.game(), strategy.game().graph(), strategy.game().kind());
    limits::check(game.colors().iter().sum::<Natural>(), limits::PAGE_COLORS, "colours of all bears for a page")?;
    let colors: Vec<u32> = game.colors().iter().filter_map(|h| h.try_into().ok()).collect();
    let bears: Vec<_> = graph.vertices().map(|v| json!({"sees": strategy.sees(v)})).collect();
    let pairs = if kind.arcs().is_some() { "arcs" } else { "edges" };
    let data = json!({
        pairs: kind.pairs(graph), "proper": *kind == Kind::Proper, "names": graph.own_names(), "colors": colors,
        "bears": bears, "steps": strategy.recipe(budget)?,
    });
    Ok(data.to_string())
}
