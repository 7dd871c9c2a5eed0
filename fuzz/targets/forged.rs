#![no_main]

// The input steers the forger, which panics if the checker accepts an outcome that brute force denies.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = bytes.iter();
    hatguess_fuzz::forger::forge(1, &mut |bound| choices.next().map_or(0, |&byte| usize::from(byte) % bound));
});
