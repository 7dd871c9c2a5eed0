//! The coefficients by a sweep. The states are compiled to a list of row additions, I(S) = I(S - v) + x I(S - N[v]),
//! which is then run modulo each of a few primes. Products with x are shifts, so this beats interpolation.

use super::states::{BETWEEN_CHECKS, Layer, MAX_BOUNDARY};
use crate::graph::NONE;
use crate::independence::semirings::residues::{Basis, primes_below};
use crate::prefetch::{filled_in_huge_pages, prefetch};
use crate::{Budget, Natural, Stop, parallel};
use fearless_simd::{Level, dispatch};

/// Residues in one cache line.
const LANES: usize = 16;
/// Primes are below 2^this, so that a sum of two residues fits a lane.
pub(crate) const PRIME_BITS: u32 = 31;
/// Fewer additions than this are over before a thread has started.
const THREADED_ADDITIONS: usize = 20_000;
/// Memory is asked for so many additions ahead. A pool with fewer residues than this stays in the cache.
const ADDITIONS_AHEAD: usize = 6;
const CACHED_RESIDUES: usize = 1 << 22;

/// Row `to` becomes row `without` plus x times row `with`; the numbers of coefficients come along.
#[derive(Clone, Copy)]
struct Addition {
    to: u32,
    without: u32,
    with: u32,
    lengths: [u16; 2],
}

struct Program {
    layers: Vec<Vec<Addition>>,
    rows: usize,
    result: u32,
    length: usize,
    bits: f64,
}

/// The coefficients of I(G,x) from its layers, of which there are fewer than 2^16.
pub(crate) fn coefficients(layers: Vec<Layer>, budget: &Budget) -> Result<Vec<Natural>, Stop> {
    let program = compile(layers, budget)?;
    // Every coefficient is below their sum, and a bit to spare covers the rounding of that sum.
    let primes = primes_below(PRIME_BITS, program.bits + 1.0).ok_or(Stop::Memory)?;
    let additions: usize = program.layers.iter().map(Vec::len).sum();
    let stride = (program.length + 1).next_multiple_of(LANES);
    let (fixed, pool) = (additions * size_of::<Addition>(), 4 * stride * program.rows);
    budget.fits(fixed + pool)?;
    let threads =
        if additions < THREADED_ADDITIONS { 1 } else { budget.threads().min((budget.memory() - fixed) / pool) };
    let residues = parallel::map(
        threads,
        primes.len(),
        || filled_in_huge_pages(stride * program.rows + 2 * LANES, 0u32),
        |pool, pass| {
            // One row starts at a cache line, and the word before the first one exists.
            let start = pool.as_ptr().align_offset(4 * LANES).min(LANES - 1) + LANES;
            pool[start..start + stride].fill(0);
            pool[start] = 1;
            let mut done = 0;
            for part in program.layers.iter().flat_map(|layer| layer.chunks(BETWEEN_CHECKS)) {
                budget.check()?;
                done += part.len();
                let share =
                    ((pass / threads) as f64 + done as f64 / additions as f64) / primes.len().div_ceil(threads) as f64;
                budget.report("adding rows", share);
                dispatch!(Level::new(), _ => add_rows(part, pool, start, stride, primes[pass]));
            }
            Ok(pool[start + program.result as usize * stride..][..program.length].to_vec())
        },
    )?;
    let basis = Basis::new(&primes, budget)?;
    parallel::map(threads, program.length, || (), |(), k| budget.check().map(|()| basis.lift(|i| residues[i][k])))
}

/// Goes backwards, and gives each state a row. A state whose vertex is blocked takes over the row
/// of its one successor, and no two of them share a successor.
fn compile(mut layers: Vec<Layer>, budget: &Budget) -> Result<Program, Stop> {
    #[derive(Clone, Copy)]
    struct State {
        row: u32,
        length: u16,
        /// Its independent sets, divided by 2^`shift`.
        count: f64,
    }
    let (mut after, mut here) = (vec![State { row: 0, length: 1, count: 1.0 }], Vec::new());
    let mut shift = 0.0;
    let (mut program, mut rows, mut spare, mut kept) = (Vec::new(), 1, Vec::new(), Vec::new());
    while let Some(layer) = layers.pop() {
        budget.check()?;
        let mut additions = Vec::with_capacity(layer.iter().filter(|[_, with]| *with != NONE).count());
        kept.clear();
        kept.resize(after.len(), false);
        here.clear();
        here.extend(layer.iter().map(|&[without, with]| {
            let a = after[without as usize];
            let Some(b) = after.get(with as usize) else {
                kept[without as usize] = true;
                return a;
            };
            let row = spare.pop().unwrap_or(rows);
            rows = rows.max(row + 1);
            additions.push(Addition { to: row, without: a.row, with: b.row, lengths: [a.length, b.length] });
            State { row, length: a.length.max(b.length + 1), count: a.count + b.count }
        }));
        // The first state blocks nothing, and blocking a vertex at most halves the count. So one scale serves a layer.
        if here[0].count > 2f64.powi(3 * MAX_BOUNDARY as i32) {
            here.iter_mut().for_each(|state| state.count /= 2f64.powi(MAX_BOUNDARY as i32));
            shift += MAX_BOUNDARY as f64;
        }
        spare.extend(after.iter().zip(&kept).rev().filter(|(_, kept)| !**kept).map(|(state, _)| state.row));
        program.push(additions);
        std::mem::swap(&mut after, &mut here);
    }
    let whole = after[0];
    Ok(Program {
        layers: program,
        rows: rows as usize,
        result: whole.row,
        length: whole.length.into(),
        bits: shift + whole.count.log2(),
    })
}

/// A row of length k is valid, with zeros, through the block that holds index k. The last word of
/// every row is zero, so a row can be read from one word before its start, which multiplies it by x.
///
/// A browser optimises a function only between its calls, so there it must not vanish into one long call.
#[cfg_attr(target_family = "wasm", inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn add_rows(additions: &[Addition], pool: &mut [u32], start: usize, stride: usize, p: u32) {
    let at = |row: u32| start.wrapping_add((row as usize).wrapping_mul(stride));
    let load = |pool: &[u32], index: usize| -> [u32; LANES] {
        pool[index..index.wrapping_add(LANES)].try_into().expect("a block is whole")
    };
    for (index, addition) in additions.iter().enumerate() {
        if let Some(ahead) = additions.get(index + ADDITIONS_AHEAD).filter(|_| pool.len() > CACHED_RESIDUES) {
            for offset in (0..=usize::from(ahead.lengths[0]).min(4 * LANES)).step_by(LANES) {
                [ahead.to, ahead.without, ahead.with]
                    .into_iter()
                    .for_each(|row| prefetch(&pool[at(row).wrapping_add(offset)]));
            }
        }
        let [long, short] = addition.lengths.map(usize::from);
        let (to, without, with) = (at(addition.to), at(addition.without), at(addition.with) - 1);
        let mut offset = 0;
        while offset <= short {
            let (a, b) = (load(pool, without.wrapping_add(offset)), load(pool, with.wrapping_add(offset)));
            pool[to.wrapping_add(offset)..][..LANES].copy_from_slice(&added(a, b, p));
            offset += LANES;
        }
        while offset <= long {
            let block = load(pool, without.wrapping_add(offset));
            pool[to.wrapping_add(offset)..][..LANES].copy_from_slice(&block);
            offset += LANES;
        }
        if offset == short + 1 {
            pool[to.wrapping_add(offset)..][..LANES].fill(0);
        }
    }
}

/// The sum of two blocks modulo p.
#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
fn added(a: [u32; LANES], b: [u32; LANES], p: u32) -> [u32; LANES] {
    let mut sum = [0; LANES];
    for lane in 0..LANES {
        let plain = a[lane].wrapping_add(b[lane]);
        sum[lane] = plain.min(plain.wrapping_sub(p));
    }
    sum
}

/// The same for the site, which is compiled for size and so gets no vectors by itself.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn added(a: [u32; LANES], b: [u32; LANES], p: u32) -> [u32; LANES] {
    use std::arch::wasm32::{u32x4_add, u32x4_min, u32x4_splat, u32x4_sub, v128};
    // SAFETY: both types are plain bits of one size.
    let [a, b] = unsafe { std::mem::transmute::<[[u32; LANES]; 2], [[v128; 4]; 2]>([a, b]) };
    let plain = [u32x4_add(a[0], b[0]), u32x4_add(a[1], b[1]), u32x4_add(a[2], b[2]), u32x4_add(a[3], b[3])];
    let reduced = |at: usize| u32x4_min(plain[at], u32x4_sub(plain[at], u32x4_splat(p)));
    // SAFETY: the same.
    unsafe { std::mem::transmute::<[v128; 4], [u32; LANES]>([reduced(0), reduced(1), reduced(2), reduced(3)]) }
}
