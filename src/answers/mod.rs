//! Typed questions and answers. The command, the Python package and the census are thin users of them.
//!
//! A [`Request`] is a question about any graph, and its [`Answer`] is a plain struct. The fields of that struct
//! are the fields of the JSON, so each is defined and documented once. [`stream`] answers many graphs in order.
//!
//! ```
//! use hatguess::answers::{Finding, Request};
//! use hatguess::{Budget, graph};
//!
//! let answer = Request::Poly { at: None }.answer(&graph::family("path:3")?.into(), &Budget::default())?;
//! let Finding::Poly(poly) = &answer.finding else { unreachable!() };
//! assert_eq!(poly.independence_number, Some(2));
//! assert!(answer.to_json().starts_with(r#"{"n":3,"m":2,"coefficients":["1","3","1"]"#));
//! # Ok::<(), hatguess::Error>(())
//! ```

mod answer;
mod condition;
mod construction;
mod effort;
mod games;
mod json;
mod local_lemma;
mod per_vertex;
mod picture;
mod play;
mod polynomials;
mod quantity;
mod ratios;
mod record;
mod request;
mod sets;
mod shape;
mod small;
mod stream;
mod structure;
mod verification;
#[doc(hidden)]
pub mod words;

pub use answer::{Answer, Finding};
pub use condition::Condition;
pub use construction::Construction;
pub use effort::Effort;
pub use games::{Closest, Frontier, HatNumber, Tried, Verdict};
pub use local_lemma::{Events, LocalLemma};
pub use per_vertex::{Parse, PerVertex};
pub use picture::{Picture, Show};
pub use play::{BearPlayed, Played, play, play_within};
pub use polynomials::{Evaluation, Poly, Region, Root, Signed};
#[doc(hidden)]
pub use quantity::Quantity;
pub use ratios::Fractional;
pub use record::Decimal;
// How an answer becomes JSON or a Python object. It was released, so it stays.
#[doc(hidden)]
pub use record::{Field, Key, List, Record, Value, Visitor};
pub use request::Request;
pub use sets::{Hardcore, Largest, Zero, Zeros};
pub use shape::Shape;
pub use stream::{Collector, Subject, stream, stream_with};
pub use structure::{Chordal, Converted, Info};
pub use verification::{Variant, Verification, Verify};
