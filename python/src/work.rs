//! Long work, away from the GIL.

use hatguess::{Budget, Error, Stop};
use pyo3::exceptions::{PyMemoryError, PyNotImplementedError, PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// How often Python gets to look for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(50);

pub fn raised(error: Error) -> PyErr {
    let text = error.to_string();
    match error {
        Error::Io(_) => PyOSError::new_err(text),
        Error::Unsupported(_) => PyNotImplementedError::new_err(text),
        Error::Stopped(Stop::Memory) => PyMemoryError::new_err(text),
        Error::Stopped(_) => PyTimeoutError::new_err(text),
        _ => PyValueError::new_err(text),
    }
}

/// Runs on another thread, while this one watches for Ctrl-C and cancels the budget if it comes.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Budget) -> hatguess::Result<T> + Send + 'static,
) -> PyResult<T> {
    let cancel = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_cancel(cancel.clone());
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || sender.send(work(budget)).ok())?;
    let receiver = Mutex::new(receiver);
    let wait = || receiver.lock().map_err(|_| RecvTimeoutError::Disconnected)?.recv_timeout(PATIENCE);
    loop {
        match py.detach(wait) {
            Ok(result) => return result.map_err(raised),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| cancel.store(true, Ordering::Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("hatguess failed internally")),
        }
    }
}
