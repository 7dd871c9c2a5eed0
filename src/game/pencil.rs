//! Pencils: q + 1 seats, each with a line through 0 in the plane over the field with q elements.

use super::field::Field;

/// Seat s < q has the line y = s·x, and seat q the line x = 0.
#[derive(Clone, Debug)]
pub(crate) struct Pencil {
    pub field: Field,
    pub order: usize,
}

impl Pencil {
    /// Seats 0 and 1 are partners, then 2 and 3, and so on. Partners do not see each other.
    pub fn sees(&self, seat: usize) -> Vec<usize> {
        (0..=self.order).filter(|other| other / 2 != seat / 2).collect()
    }

    /// A seat moves the point along its partner's line, or along line 0 if it has no partner.
    fn moved(&self, [x, y]: [usize; 2], seat: usize, color: usize) -> [usize; 2] {
        let line = Some(seat ^ 1).filter(|&partner| partner <= self.order).unwrap_or(0);
        let [dx, dy] = if line == self.order { [0, color] } else { [color, self.field.multiply(line, color)] };
        [self.field.add(x, dx), self.field.add(y, dy)]
    }

    /// The colour with which the point lies on the seat's own line.
    pub fn guess(&self, seat: usize, color_of: impl Fn(usize) -> usize) -> Option<usize> {
        let seen = self.sees(seat).into_iter().fold([0, 0], |point, other| self.moved(point, other, color_of(other)));
        let is_on_line =
            |[x, y]: [usize; 2]| if seat == self.order { x == 0 } else { y == self.field.multiply(seat, x) };
        (0..self.order).find(|&color| is_on_line(self.moved(seen, seat, color)))
    }
}
