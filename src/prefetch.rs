//! Hints to the processor and the system, for loops that would wait on memory.

/// Starts loading `place` into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(place: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch changes nothing that the program can observe.
    unsafe {
        std::arch::x86_64::_mm_prefetch(std::ptr::from_ref(place).cast(), std::arch::x86_64::_MM_HINT_T0)
    };
    let _ = place;
}

/// Zeros for a table that is used all over. Huge pages spare it most page faults, and most misses in translation.
pub(crate) fn zeros_in_huge_pages(count: usize) -> Vec<u32> {
    #[cfg_attr(not(target_os = "linux"), allow(unused_mut))]
    let mut zeros = vec![0u32; count];
    #[cfg(target_os = "linux")]
    {
        const WORDS: usize = (2 << 20) / size_of::<u32>();
        let start = zeros.as_ptr().align_offset(WORDS * size_of::<u32>()).min(count);
        let pages = &mut zeros[start..][..(count - start) / WORDS * WORDS];
        // SAFETY: the range is ours, and this advice leaves its content as it is. A refusal is harmless.
        unsafe { libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages), libc::MADV_HUGEPAGE) };
    }
    zeros
}
