//! Pieces of the text output.

use std::fmt::Display;

/// Users' text with its control characters escaped, so that it cannot steer a terminal.
pub fn plain(text: &str) -> String {
    text.chars().flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] }).collect()
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Items in a row, with the middle left out if there are more than `most`.
pub fn listed<T: Display>(items: impl ExactSizeIterator<Item = T>, separator: &str, most: usize) -> String {
    let count = items.len();
    let mut shown: Vec<String> = items.take(most).map(|item| plain(&item.to_string())).collect();
    shown.extend((count > most).then(|| format!("... ({count} in all)")));
    shown.join(separator)
}

/// A number, or its start and its length if it would fill the screen.
pub fn number(value: &crate::Natural) -> String {
    match value.to_string() {
        digits if digits.len() > 80 => format!("{}... ({} digits)", &digits[..20], digits.len()),
        digits => digits,
    }
}

/// A small decimal, with its leading zeros as an exponent.
pub fn short(value: &impl Display) -> String {
    let text = value.to_string();
    match text.strip_prefix("0.0") {
        Some(rest) => format!("{}e-{}", rest.trim_start_matches('0'), rest.len() + 1),
        None => text,
    }
}
