//! The functions that cross between the module and `web/site/worker.js`. Only numbers and bytes do.

use hatguess::{Budget, Progress};
use std::ptr::slice_from_raw_parts_mut;
use std::time::Duration;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    // The host copies the bytes that these point to, and writes nothing.
    safe fn progress(stage: *const u8, length: usize, done: f64);
    safe fn reply(fields: *const u8, length: usize, file: *const u8, file_length: usize);
    safe fn fault(text: *const u8, length: usize);
}

/// Room for the host to fill, and to hand to [`run`].
#[unsafe(no_mangle)]
extern "C" fn allocate(length: usize) -> *mut u8 {
    Box::into_raw(vec![0u8; length].into_boxed_slice()).cast()
}

/// Does a job, and calls `reply`.
///
/// # Safety
/// Each pointer must come from [`allocate`] with its length, and is not valid afterwards.
#[unsafe(no_mangle)]
unsafe extern "C" fn run(job: *mut u8, length: usize, file: *mut u8, file_length: usize) {
    hatguess_core::clock::lend(|| Duration::from_secs_f64(milliseconds() / 1e3));
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        fault(text.as_ptr(), text.len());
    }));
    // SAFETY: the caller gives back the boxes that `allocate` made.
    let [job, file] = [(job, length), (file, file_length)]
        .map(|(start, length)| unsafe { Box::from_raw(slice_from_raw_parts_mut(start, length)) });
    let report = |Progress { stage, done, .. }| progress(stage.as_ptr(), stage.len(), done);
    let (fields, file) = super::work(&job, file.into_vec(), Budget::default().with_progress(report));
    let fields = fields.to_string();
    reply(fields.as_ptr(), fields.len(), file.as_ptr(), file.len());
}
