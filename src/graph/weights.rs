//! Numbers on the vertices.

use super::Vertex;

/// One number for each vertex, or one for all of them.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a, T>(pub &'a [T]);

impl<'a, T> Weights<'a, T> {
    #[inline]
    pub fn of(&self, v: Vertex) -> &'a T {
        &self.0[if self.0.len() == 1 { 0 } else { v as usize }]
    }
}
