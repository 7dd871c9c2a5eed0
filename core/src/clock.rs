//! The clock of budgets. Bare WebAssembly has none in the standard library, so there the host lends one.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use lent::{Instant, lend};
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub use std::time::Instant;

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod lent {
    use std::sync::OnceLock;
    use std::time::Duration;

    static CLOCK: OnceLock<fn() -> Duration> = OnceLock::new();

    /// Sets the function that tells the time since some fixed moment.
    pub fn lend(clock: fn() -> Duration) {
        CLOCK.get_or_init(|| clock);
    }

    /// The part of `std::time::Instant` that we use.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Instant(Duration);

    impl Instant {
        pub fn now() -> Self {
            Self(CLOCK.get().expect("the host has lent no clock")())
        }

        pub fn checked_add(&self, time: Duration) -> Option<Self> {
            self.0.checked_add(time).map(Self)
        }

        pub fn saturating_duration_since(&self, earlier: Self) -> Duration {
            self.0.saturating_sub(earlier.0)
        }

        pub fn elapsed(&self) -> Duration {
            Self::now().saturating_duration_since(*self)
        }
    }
}
