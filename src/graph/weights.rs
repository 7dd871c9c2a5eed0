//! Numbers on the vertices.

use super::Vertex;

/// One number for each vertex, or one for all of them.
pub(crate) struct Weights<'a, T>(pub &'a [T]);

impl<T> Copy for Weights<'_, T> {}

impl<T> Clone for Weights<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, T> Weights<'a, T> {
    #[inline]
    pub fn of(&self, v: Vertex) -> &'a T {
        &self.0[if self.0.len() == 1 { 0 } else { v as usize }]
    }
}
