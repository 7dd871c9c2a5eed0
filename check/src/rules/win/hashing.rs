//! `hashing`: each of many won games reads a spine through a map of its own, and the spine covers what they leave.
//!
//! Call a colouring of the spine a point. A *page* is a won game whose bear 0 stands for the spine, and has k colours
//! and a guesses. The page's map sorts the points into k classes, and its other bears take the class of the true point
//! as the hat of bear 0. The spine sees what that bear would see, so it knows the a classes that it would guess. If all
//! other bears are wrong, each page guesses the class of the true point. Let S be the set of points with that property.
//!
//! A page *spreads* a set that meets more than a of its classes. No subset of S is spread. So if every set of
//! `left` + 1 points is spread by some page, S has at most `left` points, and the spine covers them; see `spine`.
//!
//! Either all those sets are tried, or pairs are counted. A page that does not spread `left` + 1 points has some pairs
//! of them in one class, and fewest if its a classes are as equal as can be. If those fewest pairs, over all pages, are
//! more than the maps allow, then some page spreads the set.

use super::groups::{Groups, Won};
use super::part::{Part, Within, vertex};
use super::spine::{self, MAX_BEARS, MAX_LEFT, MAX_POINTS, Spine};
use crate::error::{ensure, require};
use crate::exact::sum;
use crate::graph::Vertex;
use crate::meter::Meter;
use crate::play::{Play, Recipe, Seat, Test, in_a_word};
use crate::radix::Radix;
use crate::rules::{Shared, WinRule};
use crate::strict::Strict;
use crate::{Natural, Result, Stop, limits};
use serde::{Deserialize, Serialize};
use serde_json::json;

/// A spine with these colours and guesses, and then the bears of each page from 1 on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hashing {
    pub bears: Vec<Vertex>,
    pub colors: Vec<u32>,
    pub guesses: Vec<u32>,
    pub pages: Vec<Page>,
    /// The most points that the pages leave to the spine.
    pub left: u32,
    /// Whether that is shown by counting pairs, and not by trying all sets.
    pub by_pairs: bool,
}

/// A won game, and for each point in lexicographic order the colour of its bear 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    pub game: Shared<Part>,
    pub classes: Vec<u32>,
}

/// The map of a page, and the number of classes that it guesses.
pub type Map<'a> = (&'a [u32], usize);

impl WinRule for Hashing {
    fn apply(&self, groups: &mut Groups<'_>) -> Result<()> {
        let (meter, spine) = (groups.meter, self.spine(groups.meter)?);
        let [mut colors, mut guesses] = [&self.colors, &self.guesses]
            .map(|list| list.iter().map(|&value| Natural::from(value)).collect::<Vec<_>>());
        let (mut pages, mut maps) = (Vec::new(), Vec::new());
        for (index, Page { game, classes }) in self.pages.iter().enumerate() {
            let part = groups.within(game, &format!("pages[{index}].game"))?;
            let (own_colors, own_guesses) = (part.game().colors(), part.game().guesses());
            meter.hold(classes.len(), size_of::<u32>())?;
            let is_a_map = classes.len() == spine.points.count && classes.iter().all(|&class| class < own_colors[0]);
            ensure!(is_a_map, "pages[{index}].classes: it must give a colour of bear 0 to each colouring of the spine");
            maps.push((&classes[..], usize::try_from(&own_guesses[0]).unwrap_or(usize::MAX)));
            let first_seat = colors.len();
            colors.extend_from_slice(&own_colors[1..]);
            guesses.extend_from_slice(&own_guesses[1..]);
            pages.push(Seated { part, classes: classes.clone(), first_seat });
        }
        let (count, left) = (spine.points.count, self.left as usize);
        if self.by_pairs {
            require!(
                spread_by_pairs(&maps, count, left, meter)?,
                "pages: their maps put too many pairs into one class"
            );
        } else if let Some(points) = meter.scope(|| unspread(&maps, count, left, meter))? {
            return Err(crate::Error::Rejected(format!("pages: none spreads the colourings {points:?} of the spine")));
        }
        groups.start(&self.bears, Won::new(Hashed { spine, pages }, colors, guesses))
    }
}

impl Hashing {
    fn spine(&self, meter: &Meter) -> Result<Spine> {
        /// The steps that one size of a set takes, for each bear.
        const STEPS_PER_SIZE: usize = 100;
        let Self { colors, guesses, left, .. } = self;
        ensure!(
            !colors.is_empty() && colors.len() == guesses.len(),
            "colors, guesses: the spine needs both for each bear"
        );
        ensure!(!colors.contains(&0), "colors: a bear needs at least one");
        limits::check(colors.len() as u64, MAX_BEARS, "bears in a spine")?;
        limits::check(
            crate::exact::product(colors.iter().map(|&h| Natural::from(h))),
            MAX_POINTS,
            "colourings of a spine",
        )?;
        limits::check(u64::from(*left), MAX_LEFT, "colourings left to a spine")?;
        meter.work(*left as usize, colors.len().times(STEPS_PER_SIZE))?;
        require!(spine::covers(guesses, *left), "left: the spine is not sure to cover {left} of its colourings");
        let points = Radix::of(colors.iter().map(|&h| h as usize).enumerate().collect()).expect("they were counted");
        Ok(Spine::new(points, guesses, *left))
    }
}

/// The most pages that put two of `count` points into one class.
pub fn most_agreeing(maps: &[Map<'_>], count: usize, meter: &Meter) -> Result<usize, Stop> {
    let mut most = 0;
    for point in 0..count {
        meter.work(point, maps.len().max(1))?;
        let agreeing = |other: usize| maps.iter().filter(|(classes, _)| classes[point] == classes[other]).count();
        most = (0..point).map(agreeing).fold(most, usize::max);
    }
    Ok(most)
}

/// Whether counting pairs shows that every set of `left` + 1 among `count` points is spread.
pub fn spread_by_pairs(maps: &[Map<'_>], count: usize, left: usize, meter: &Meter) -> Result<bool, Stop> {
    let most_agreeing = most_agreeing(maps, count, meter)?;
    let size = left.plus(1);
    meter.work(maps.len(), size)?;
    // If the points are dealt to the classes in turn, each one meets those that its class has already.
    let pairs = |classes: usize| (0..size).map(|dealt| dealt.over(classes)).fold(0, usize::plus);
    if maps.iter().any(|&(_, guessed)| guessed == 0) {
        return Ok(true);
    }
    let fewest = sum(maps.iter().map(|&(_, guessed)| Natural::from(pairs(guessed))));
    Ok(fewest > Natural::from(most_agreeing) * Natural::from(pairs(1)))
}

/// A set of `left` + 1 among `count` points that no page spreads, if there is one.
pub fn unspread(maps: &[Map<'_>], count: usize, left: usize, meter: &Meter) -> Result<Option<Vec<usize>>, Stop> {
    meter.hold(maps.len(), size_of::<usize>().times(left.plus(2)))?;
    // Sets grow in increasing order while they are not spread. For each size: the classes that each page can still take.
    let (mut set, mut rooms) =
        (Vec::<usize>::new(), vec![maps.iter().map(|&(_, guessed)| guessed).collect::<Vec<_>>()]);
    let mut point = 0;
    while set.len() <= left {
        if point == count {
            let Some(last) = set.pop() else { return Ok(None) };
            rooms.pop();
            point = last.plus(1);
            continue;
        }
        meter.work(maps.len().plus(STEPS_PER_SET), set.len().plus(1))?;
        let with_point = |(&(classes, _), &room): (&Map<'_>, &usize)| {
            if set.iter().any(|&other| classes[other] == classes[point]) { Some(room) } else { room.checked_sub(1) }
        };
        if let Some(room) = maps.iter().zip(&rooms[set.len()]).map(with_point).collect() {
            set.push(point);
            rooms.push(room);
        }
        point = point.plus(1);
    }
    Ok(Some(set))
}

/// The steps that a set takes for each of its points, besides one for each page.
const STEPS_PER_SET: usize = 10;

/// A page, whose bear 1 has `first_seat`.
#[derive(Debug)]
struct Seated {
    part: Within,
    classes: Vec<u32>,
    first_seat: usize,
}

impl Seated {
    /// The seat of a bear, unless it stands for the spine.
    fn seat(&self, v: Vertex) -> Option<usize> {
        v.checked_sub(1).map(|later| self.first_seat.plus(later as usize))
    }
}

#[derive(Debug)]
struct Hashed {
    spine: Spine,
    pages: Vec<Seated>,
}

impl Hashed {
    /// The page of a seat and its bear there, unless it is in the spine.
    fn place(&self, seat: usize) -> Option<(&Seated, Vertex)> {
        let page = self.pages[..self.pages.partition_point(|page| page.first_seat <= seat)].last()?;
        Some((page, vertex(seat.minus(page.first_seat).plus(1))))
    }

    fn seen_in(&self, page: &Seated, v: Vertex) -> Vec<usize> {
        let seats = |w: Vertex| page.seat(w).map_or(0..self.spine.len(), |seat| seat..seat.plus(1));
        page.part.sees(v).into_iter().flat_map(seats).collect()
    }
}

impl Play for Hashed {
    fn sees(&self, seat: usize) -> Vec<usize> {
        match self.place(seat) {
            Some((page, v)) => self.seen_in(page, v),
            None => self.spine.sees(seat).chain(self.pages.iter().flat_map(|page| self.seen_in(page, 0))).collect(),
        }
    }

    fn test(&self, Seat { index: seat, hat, playing, .. }: Seat<'_>) -> Result<Test<'_>, Stop> {
        let spine_hat = |seat: usize| in_a_word(&hat(seat));
        let point = || self.spine.points.index(&(0..self.spine.len()).map(spine_hat).collect::<Vec<_>>());
        let hat_in = |page: &Seated, w: Vertex| page.seat(w).map_or_else(|| page.classes[point()].into(), hat);
        if let Some((page, v)) = self.place(seat) {
            return page.part.test(v, &|w| hat_in(page, w), playing);
        }
        let mut left: Vec<usize> = (0..self.spine.points.count).collect();
        for page in &self.pages {
            const STEPS_PER_SEAT: usize = 50;
            playing.meter.work(left.len().plus(1), page.part.size().times(STEPS_PER_SEAT))?;
            let is_guessed = page.part.test(0, &|w| hat_in(page, w), playing)?;
            left.retain(|&point| is_guessed(&page.classes[point].into()));
        }
        let guessed = self.spine.guessed(seat, spine_hat, &left, playing.meter)?;
        Ok(Box::new(move |own| guessed.contains(&in_a_word(own))))
    }

    fn inner_size(&self) -> usize {
        self.pages.iter().map(|page| page.part.size()).fold(0, usize::plus)
    }

    fn recipe(&self) -> Option<Recipe<'_>> {
        let classes: Vec<_> = self.pages.iter().map(|page| &page.classes).collect();
        let fields = json!({"guesses": self.spine.guesses, "blind": self.spine.is_blind, "classes": classes});
        Some(Recipe::of("hashing", fields, self.pages.iter().map(|page| page.part.strategy())))
    }
}
