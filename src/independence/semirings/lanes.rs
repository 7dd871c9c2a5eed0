//! Residues in vector lanes. Each lane has a prime and weights of its own, so one pass evaluates at several points
//! or modulo several primes. Numbers are in Montgomery's form, times 2^32.

use super::Semiring;
use fearless_simd::Level;

/// Primes are below 2^this, so that [`GROUP`] products add up to less than 2^32 times the prime.
pub(crate) const PRIME_BITS: u32 = 28;
#[cfg(target_arch = "x86_64")]
const GROUP: usize = 16;
/// The lanes of one word: 256 bits.
pub(crate) const LANES: usize = 8;

/// Lets a row begin a line of the cache, so that it does not straddle two.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct CacheLine;

#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct Row<const WORDS: usize, Alignment> {
    words: [[u32; LANES]; WORDS],
    alignment: [Alignment; 0],
}

impl<const WORDS: usize, Alignment> Row<WORDS, Alignment> {
    #[inline(always)]
    pub fn new(mut of_lane: impl FnMut(usize) -> u32) -> Self {
        let mut words = [[0; LANES]; WORDS];
        for (lane, residue) in words.as_flattened_mut().iter_mut().enumerate() {
            *residue = of_lane(lane);
        }
        Self { words, alignment: [] }
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> u32 {
        self.words.as_flattened()[lane]
    }
}

/// The widest vectors that the loops around a kernel are compiled for. A kernel for others could not be inlined.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Vectors {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    #[inline(always)]
    fn of(level: Level) -> Self {
        match level {
            #[cfg(target_arch = "x86_64")]
            _ if level.as_avx512().is_some() => Self::Avx512,
            #[cfg(target_arch = "x86_64")]
            _ if level.as_avx2().is_some() => Self::Avx2,
            _ => Self::Plain,
        }
    }
}

pub(crate) struct Residues<const WORDS: usize, Alignment> {
    primes: Row<WORDS, Alignment>,
    /// For each prime p, -1/p modulo 2^32.
    inverses: Row<WORDS, Alignment>,
    one: Row<WORDS, Alignment>,
    vectors: Vectors,
}

/// Defines `sum_products` on vectors of so many words, with the even and the odd lanes apart, which the compiler
/// does not find by itself.
#[cfg(target_arch = "x86_64")]
macro_rules! vector_kernel {
    ($name:ident, $vector:ident, $words:literal, $zero:ident, $multiply:ident, $add_long:ident, $shift:ident,
     $or:ident, $add:ident, $subtract:ident, $least:ident) => {
        /// # Safety
        /// The processor must have these vectors, and a row must be a whole number of them.
        #[inline(always)]
        unsafe fn $name(
            &self,
            pairs: &[[u32; 2]],
            a: &[Row<WORDS, Alignment>],
            b: &[Row<WORDS, Alignment>],
        ) -> Row<WORDS, Alignment> {
            use std::arch::x86_64::*;
            let mut row = self.one;
            // SAFETY: the caller vouches for the instructions, and each vector lies within its row of plain integers.
            unsafe {
                let vector = |row: &Row<WORDS, Alignment>, at: usize| row.words.as_ptr().cast::<$vector>().add(at);
                let mut totals = [$zero(); WORDS];
                for (index, group) in pairs.chunks(GROUP).enumerate() {
                    let mut sums = [[$zero(); 2]; WORDS];
                    for &[i, j] in group {
                        let (a, b) = (&a[i as usize], &b[j as usize]);
                        for (at, [even, odd]) in sums[..WORDS / $words].iter_mut().enumerate() {
                            let (a, b) = (vector(a, at).read_unaligned(), vector(b, at).read_unaligned());
                            *even = $add_long(*even, $multiply(a, b));
                            *odd = $add_long(*odd, $multiply($shift(a, 32), $shift(b, 32)));
                        }
                    }
                    for (at, &[even, odd]) in sums[..WORDS / $words].iter().enumerate() {
                        let p = vector(&self.primes, at).read_unaligned();
                        let inverse = vector(&self.inverses, at).read_unaligned();
                        let even = $add_long(even, $multiply($multiply(even, inverse), p));
                        let odd = $add_long(odd, $multiply($multiply(odd, $shift(inverse, 32)), $shift(p, 32)));
                        // The low halves are zero now, so the two quotients fit together.
                        let mut total = $or($shift(even, 32), odd);
                        total = $least(total, $subtract(total, p));
                        if index > 0 {
                            total = $add(total, totals[at]);
                            total = $least(total, $subtract(total, p));
                        }
                        totals[at] = total;
                    }
                }
                for (at, &total) in totals[..WORDS / $words].iter().enumerate() {
                    row.words.as_mut_ptr().cast::<$vector>().add(at).write_unaligned(total);
                }
            }
            row
        }
    };
}

impl<const WORDS: usize, Alignment: Copy> Residues<WORDS, Alignment> {
    pub fn new(prime: impl Fn(usize) -> u32) -> Self {
        // Each of Newton's steps doubles the bits that are right, and p is its own inverse modulo 8.
        let inverse =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))).wrapping_neg();
        let (primes, inverses) = (Row::new(&prime), Row::new(|lane| inverse(prime(lane))));
        let ring = Self { primes, inverses, one: primes, vectors: Vectors::of(Level::new()) };
        Self { one: ring.row(|_| 1), ..ring }
    }

    /// The row with these plain residues.
    pub fn row(&self, residue: impl Fn(usize) -> u32) -> Row<WORDS, Alignment> {
        Row::new(|lane| ((u64::from(residue(lane)) << 32) % u64::from(self.primes.lane(lane))) as u32)
    }

    /// The plain residues of a row.
    pub fn residues(&self, row: &Row<WORDS, Alignment>) -> Vec<u32> {
        (0..WORDS * LANES).map(|lane| self.reduced(row.lane(lane).into(), lane)).collect()
    }

    /// The same within a loop that is compiled for this level, so that the compiler knows the kernel.
    #[inline(always)]
    pub fn at(&self, level: Level) -> Self {
        Self { vectors: Vectors::of(level), ..*self }
    }

    #[inline(always)]
    pub fn subtract(&self, a: &Row<WORDS, Alignment>, b: &Row<WORDS, Alignment>) -> Row<WORDS, Alignment> {
        Row::new(|lane| {
            let difference = a.lane(lane).wrapping_sub(b.lane(lane));
            difference.min(difference.wrapping_add(self.primes.lane(lane)))
        })
    }

    /// `sum` over 2^32, for a sum below 2^32 times the prime.
    #[inline(always)]
    fn reduced(&self, sum: u64, lane: usize) -> u32 {
        let (p, multiple) = (self.primes.lane(lane), (sum as u32).wrapping_mul(self.inverses.lane(lane)));
        let quotient = (sum.wrapping_add(u64::from(multiple) * u64::from(p)) >> 32) as u32;
        quotient.min(quotient.wrapping_sub(p))
    }

    #[cfg(target_arch = "x86_64")]
    vector_kernel!(
        sum_products_in_avx2,
        __m256i,
        1,
        _mm256_setzero_si256,
        _mm256_mul_epu32,
        _mm256_add_epi64,
        _mm256_srli_epi64,
        _mm256_or_si256,
        _mm256_add_epi32,
        _mm256_sub_epi32,
        _mm256_min_epu32
    );

    #[cfg(target_arch = "x86_64")]
    vector_kernel!(
        sum_products_in_avx512,
        __m512i,
        2,
        _mm512_setzero_si512,
        _mm512_mul_epu32,
        _mm512_add_epi64,
        _mm512_srli_epi64,
        _mm512_or_si512,
        _mm512_add_epi32,
        _mm512_sub_epi32,
        _mm512_min_epu32
    );
}

impl<const WORDS: usize, Alignment: Copy + Send + Sync> Semiring for Residues<WORDS, Alignment> {
    type Element = Row<WORDS, Alignment>;
    const IS_IN_WORDS: bool = true;

    fn zero(&self) -> Self::Element {
        Row::new(|_| 0)
    }

    fn one(&self) -> Self::Element {
        self.one
    }

    #[inline(always)]
    fn add(&self, a: Self::Element, b: &Self::Element) -> Self::Element {
        Row::new(|lane| {
            let total = a.lane(lane).wrapping_add(b.lane(lane));
            total.min(total.wrapping_sub(self.primes.lane(lane)))
        })
    }

    #[inline(always)]
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum_products(&[[0, 0]], std::slice::from_ref(a), std::slice::from_ref(b))
    }

    #[inline(always)]
    fn sum_products(&self, pairs: &[[u32; 2]], a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        match self.vectors {
            // SAFETY: these vectors were detected, and a row is a whole number of them.
            #[cfg(target_arch = "x86_64")]
            Vectors::Avx512 if WORDS.is_multiple_of(2) => unsafe { self.sum_products_in_avx512(pairs, a, b) },
            // SAFETY: the same, since a processor with AVX-512 has AVX2.
            #[cfg(target_arch = "x86_64")]
            Vectors::Avx2 | Vectors::Avx512 => unsafe { self.sum_products_in_avx2(pairs, a, b) },
            Vectors::Plain => {
                let mut row = self.zero();
                for &[i, j] in pairs {
                    let (a, b) = (&a[i as usize], &b[j as usize]);
                    let product = |lane| self.reduced(u64::from(a.lane(lane)) * u64::from(b.lane(lane)), lane);
                    row = self.add(row, &Row::new(product));
                }
                row
            }
        }
    }
}

#[test]
fn every_vector_kernel_agrees_with_division() {
    let primes = super::residues::primes_below(PRIME_BITS, 32.0 * 27.5).unwrap();
    let (mut ring, mut random) = (Residues::<4, CacheLine>::new(|lane| primes[lane]), fastrand::Rng::with_seed(1));
    let mut residue = |lane: usize| if random.bool() { primes[lane] - 1 } else { random.u32(..primes[lane]) };
    let table: Vec<_> = (0..40).map(|_| Row::new(&mut residue)).collect();
    let mut kernels = vec![Vectors::Plain];
    #[cfg(target_arch = "x86_64")]
    kernels.extend([Vectors::Avx2, Vectors::Avx512].into_iter().filter(|&kernel| kernel <= Vectors::of(Level::new())));
    for (length, kernel) in [1, 2, 16, 17, 100].into_iter().flat_map(|n| kernels.iter().map(move |&kernel| (n, kernel)))
    {
        ring.vectors = kernel;
        let pairs: Vec<[u32; 2]> = (0..length).map(|_| [random.u32(..40), random.u32(..40)]).collect();
        let sum = ring.sum_products(&pairs, &table, &table);
        for (lane, &p) in primes[..32].iter().enumerate() {
            let product =
                |pair: &[u32; 2]| pair.iter().map(|&row| u128::from(table[row as usize].lane(lane))).product();
            let expected = pairs.iter().map::<u128, _>(product).sum::<u128>() % u128::from(p);
            assert!(sum.lane(lane) < p && (u128::from(sum.lane(lane)) << 32) % u128::from(p) == expected);
        }
    }
}
