//! The library's one error type.

use crate::Stop;
use std::fmt::Display;

/// Why a call gave no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed or ambiguous. The text names the place and the cause.
    #[error("{0}")]
    Input(String),
    /// The input passes one of the stated [`limits`](crate::limits).
    #[error("{0}")]
    Limit(String),
    /// A file could not be read or written.
    #[error("{0}")]
    Io(String),
    /// A well-formed certificate does not prove its claim.
    #[error("{0}")]
    Rejected(String),
    /// The work ran out of its budget.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// Puts a place, such as a file, a line or a field, before the message.
    #[must_use]
    pub fn at(mut self, place: impl Display) -> Self {
        if let Self::Input(text) | Self::Limit(text) | Self::Io(text) | Self::Rejected(text) = &mut self {
            *text = format!("{place}: {text}");
        }
        self
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        error.downcast::<Self>().unwrap_or_else(|other| Self::Io(other.to_string()))
    }
}

/// Builds an [`Error::Input`] from a format string.
macro_rules! invalid {
    ($($text:tt)*) => { $crate::Error::Input(format!($($text)*)) };
}

/// Returns an [`Error::Input`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($text:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::invalid!($($text)*));
        }
    };
}

/// Returns an [`Error::Rejected`] unless the condition holds.
macro_rules! require {
    ($condition:expr, $($text:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::Rejected(format!($($text)*)));
        }
    };
}
pub(crate) use {ensure, invalid, require};

/// Users' text as it appears in a message: quoted, escaped, and cut if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
