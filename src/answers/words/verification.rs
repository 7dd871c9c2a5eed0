//! What the checker found, in words.

use super::text::plain;
use crate::answers::Verification;

/// A longer graph6 line stands only in the JSON.
const SHOWN_CHARACTERS: usize = 200;

/// The verdict, and then its details.
pub fn verification(found: &Verification) -> Vec<String> {
    if let Some(cause) = &found.reason {
        return vec![format!("not valid: {}", plain(cause))];
    }
    if let Some(stop) = found.stopped {
        return vec![format!("unknown: {stop}")];
    }
    let mut lines = vec![format!("valid: {}", found.claim.as_deref().unwrap_or_default())];
    lines.extend(found.graph.iter().filter(|line| line.len() <= SHOWN_CHARACTERS).map(|line| format!("graph: {line}")));
    if !found.first_edges.is_empty() {
        let (name, sign) = if found.kind == Some("directed") { ("arcs", ">") } else { ("edges", "-") };
        let edges: Vec<String> = found.first_edges.iter().map(|ends| ends.join(sign)).collect();
        let more = if found.m > Some(edges.len()) { " ..." } else { "" };
        lines.push(format!("{name}: {}{more}", plain(&edges.join(" "))));
    }
    let cited = found.citations.iter().flatten();
    lines.extend(cited.map(|source| format!("rests on a citation, which was not checked: {source}")));
    lines.extend(found.perfection.iter().map(|words| format!("perfect: {words}")));
    lines.extend(found.signed_value.iter().flatten().map(|z| format!("Z_G(g/h) = {z}")));
    lines.extend(found.outline.iter().flatten().map(|line| plain(line)));
    lines
}
