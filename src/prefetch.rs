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

/// A table that is used all over. Huge pages spare it most page faults, and most misses in translation.
pub(crate) fn room_in_huge_pages<T>(count: usize) -> Vec<T> {
    #[cfg_attr(not(target_os = "linux"), expect(unused_mut, reason = "only Linux takes the advice"))]
    let mut table = Vec::<T>::with_capacity(count);
    #[cfg(target_os = "linux")]
    {
        const PAGE: usize = 2 << 20;
        let (start, bytes) = (table.as_mut_ptr().cast::<u8>(), count * size_of::<T>());
        let skipped = start.align_offset(PAGE).min(bytes);
        if bytes - skipped >= PAGE {
            // SAFETY: the range is ours, and this advice leaves its content as it is. A refusal is harmless.
            unsafe { libc::madvise(start.add(skipped).cast(), (bytes - skipped) / PAGE * PAGE, libc::MADV_HUGEPAGE) };
        }
    }
    table
}

/// The same, filled.
pub(crate) fn filled_in_huge_pages<T: Clone>(count: usize, filler: T) -> Vec<T> {
    let mut table = room_in_huge_pages(count);
    table.resize(count, filler);
    table
}
