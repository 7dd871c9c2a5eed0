//! Places vertices so that distances on the page follow those in the graph, by stress majorization.

use crate::graph::Graph;
use crate::meter::Meter;
use crate::{Budget, Result, Stop, limits};

type Point = [f64; 2];

/// Points around the origin, at least about `spacing` apart, and wider than they are tall.
///
/// When the time is up, the points stay where they have got to: that makes a rougher picture, but a true one.
pub fn layout(graph: &Graph, spacing: f64, budget: &Budget) -> Result<Vec<Point>> {
    limits::check(graph.n() as u64, limits::PICTURE_VERTICES, "vertices in a picture")?;
    let (n, distances, mut random) = (graph.n(), distances(graph, budget)?, fastrand::Rng::with_seed(1));
    let pairs = || (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
    let stress = |points: &Vec<Point>| {
        pairs().map(|(u, v)| (length(points[u], points[v]) / distances[u][v] - 1.0).powi(2)).sum::<f64>()
    };
    let settle = |start: usize| {
        let turn = |v: usize| std::f64::consts::TAU * (v as f64 + 0.5) / n as f64;
        let mut points: Vec<Point> = (0..n)
            .map(|v| if start == 0 { [turn(v).cos(), turn(v).sin()] } else { [random.f64(), random.f64()] })
            .collect();
        (0..if n <= 100 { 400 } else { 150 })
            .take_while(|_| budget.check().is_ok())
            .for_each(|_| improve(&mut points, &distances));
        points
    };
    let starts = (0..(4000 / (n * n + 1)).clamp(2, 20)).map(settle);
    let mut points = starts
        .reduce(|best, other| if stress(&other) < 0.98 * stress(&best) { other } else { best })
        .unwrap_or_default();
    if budget.check() == Err(Stop::Cancelled) {
        return Err(Stop::Cancelled.into());
    }
    (0..if n * graph.m() <= 20_000 { 60 } else { 0 }).for_each(|_| clear_edges(graph, &mut points));
    let centre = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / n as f64);
    points.iter_mut().for_each(|point| *point = [point[0] - centre[0], point[1] - centre[1]]);
    // The long axis lies flat. A round graph has none, and then its first edge does.
    let [difference, mixed, total] =
        points.iter().fold([0.0; 3], |[a, b, c], [x, y]| [a + x * x - y * y, b + 2.0 * x * y, c + x * x + y * y]);
    let first_edge =
        graph.edges().next().map(|[u, v]| [0, 1].map(|axis| points[v as usize][axis] - points[u as usize][axis]));
    let angle = first_edge
        .filter(|_| difference.hypot(mixed) < 0.03 * total)
        .map_or(mixed.atan2(difference) / 2.0, |[x, y]| y.atan2(x));
    let scale = spacing / pairs().map(|(u, v)| length(points[u], points[v])).fold(1.0, f64::min).max(0.3);
    let (sin, cos) = angle.sin_cos();
    let mut points: Vec<Point> =
        points.iter().map(|[x, y]| [scale * (x * cos + y * sin), scale * (y * cos - x * sin)]).collect();
    for axis in 0..2 {
        let sign = if points.first().is_some_and(|first| first[axis] > 0.0) { -1.0 } else { 1.0 };
        points.iter_mut().for_each(|point| point[axis] *= sign);
    }
    Ok(points)
}

/// A reader's own points around the origin, and scaled so that the nearest two are about `spacing` apart.
pub(super) fn spread(points: &[Point], spacing: f64) -> Vec<Point> {
    /// Points that nearly coincide may not blow up the picture: they count as this share of its width apart.
    const LEAST_SHARE: f64 = 1.0 / 40.0;
    let lengths = || (0..points.len()).flat_map(|v| (0..v).map(move |u| length(points[u], points[v])));
    let nearest = lengths().fold(f64::MAX, f64::min).max(LEAST_SHARE * lengths().fold(1.0, f64::max));
    let centre = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    points.iter().map(|point| [0, 1].map(|axis| (point[axis] - centre[axis]) * spacing / nearest)).collect()
}

/// Pushes each vertex off the edges that pass close by, which would seem to end at it.
fn clear_edges(graph: &Graph, points: &mut [Point]) {
    const CLEARANCE: f64 = 0.22;
    for [u, v] in graph.edges().map(|edge| edge.map(|end| end as usize)) {
        for w in (0..points.len()).filter(|&w| w != u && w != v) {
            let (a, b, p, span) = (points[u], points[v], points[w], length(points[u], points[v]).max(1e-9));
            let (x, y) = ((b[0] - a[0]) / span, (b[1] - a[1]) / span);
            let (along, across) = ((p[0] - a[0]) * x + (p[1] - a[1]) * y, (p[1] - a[1]) * x - (p[0] - a[0]) * y);
            if (0.0..span).contains(&along) && across.abs() < CLEARANCE {
                let push = (CLEARANCE - across.abs()).copysign(across) / 8.0;
                for (moved, by) in [(w, push), (u, -push / 2.0), (v, -push / 2.0)] {
                    points[moved] = [points[moved][0] - by * y, points[moved][1] + by * x];
                }
            }
        }
    }
}

/// Whether a vertex's label goes above it: on the side where no edge leaves steeply.
pub(super) fn is_labelled_above(graph: &Graph, points: &[Point], v: u32) -> bool {
    let here = points[v as usize];
    let slopes =
        graph.neighbours(v).iter().map(|&w| (points[w as usize][1] - here[1]) / length(here, points[w as usize]));
    let (up, down) = slopes.fold((0.0f64, 0.0f64), |(up, down), slope| (up.max(-slope), down.max(slope)));
    down > up + 0.05
}

fn length(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// Distances in the graph. Components are put a little farther apart than the farthest pair in one.
fn distances(graph: &Graph, budget: &Budget) -> Result<Vec<Vec<f64>>, Stop> {
    let meter = Meter::new(budget);
    let from = |start: u32| {
        meter.work(graph.arc_count(), 2)?;
        let mut row = vec![f64::INFINITY; graph.n()];
        row[start as usize] = 0.0;
        for v in graph.breadth_first(start, &mut vec![false; graph.n()]).into_iter().skip(1) {
            row[v as usize] = 1.0 + graph.neighbours(v).iter().map(|&w| row[w as usize]).fold(f64::INFINITY, f64::min);
        }
        Ok(row)
    };
    let mut rows: Vec<Vec<f64>> = graph.vertices().map(from).collect::<Result<_, Stop>>()?;
    let apart = 1.0 + rows.iter().flatten().copied().filter(|distance| distance.is_finite()).fold(0.0, f64::max);
    rows.iter_mut().flatten().for_each(|distance| *distance = distance.min(apart));
    Ok(rows)
}

/// Moves each point to the weighted mean of where the others would like it.
fn improve(points: &mut [Point], distances: &[Vec<f64>]) {
    for (v, row) in distances.iter().enumerate().filter(|_| distances.len() > 1) {
        let (mut sum, mut weights) = ([0.0; 2], 0.0);
        for (other, distance) in points.iter().zip(row).filter(|(_, distance)| **distance > 0.0) {
            let (weight, stretch) = (distance.powi(-2), distance / length(points[v], *other).max(1e-9));
            (0..2).for_each(|axis| sum[axis] += weight * (other[axis] + stretch * (points[v][axis] - other[axis])));
            weights += weight;
        }
        points[v] = sum.map(|sum| sum / weights);
    }
}
