//! The native half of the Python package. It runs the command in memory, so both give the same answers.

mod field;
mod lines;
mod tally;

use hatguess::cli::{self, Input};
use hatguess::{Error, Graph, Stop};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyList};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

#[derive(FromPyObject)]
enum Given {
    Bytes(PyBackedBytes),
    Graph(Vec<String>, Vec<[u32; 2]>),
}

fn raised(error: Error) -> PyErr {
    let text = error.to_string();
    match error {
        Error::Io(_) => PyOSError::new_err(text),
        Error::Stopped(Stop::Memory) => PyMemoryError::new_err(text),
        Error::Stopped(_) => PyTimeoutError::new_err(text),
        _ => PyValueError::new_err(text),
    }
}

/// Runs on another thread, without the GIL, while this one watches for Ctrl-C.
fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> hatguess::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (cancel, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let (flag, receiver) = (cancel.clone(), Mutex::new(receiver));
    std::thread::Builder::new().spawn(move || sender.send(work(flag)).ok())?;
    loop {
        match py.detach(|| {
            receiver.lock().map_err(|_| mpsc::RecvTimeoutError::Disconnected)?.recv_timeout(Duration::from_millis(50))
        }) {
            Ok(result) => return result.map_err(raised),
            Err(mpsc::RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| cancel.store(true, Ordering::Relaxed))?
            }
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("hatguess failed internally"));
            }
        }
    }
}

/// Runs a command. Each `-` among the arguments reads the next input. Gives the output and the warnings.
#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<String>, inputs: Vec<Given>) -> PyResult<(Bound<'_, PyBytes>, Vec<String>)> {
    let input = |given| match given {
        Given::Bytes(bytes) => Ok(Input::Bytes(bytes.to_vec())),
        Given::Graph(names, edges) => Graph::new(names.len(), &edges)?.with_names(names).map(Input::Graph),
    };
    let (output, warnings) = interruptible(py, move |cancel| {
        let (inputs, mut output) = (inputs.into_iter().map(input).collect::<Result<_, Error>>()?, Vec::new());
        let warnings = cli::capture(&arguments, inputs, &mut output, cancel)?;
        Ok((output, warnings))
    })?;
    Ok((PyBytes::new(py, &output), warnings))
}

/// Runs a command on graph6 lines. Gives the lines of its output, and the warnings.
#[pyfunction]
fn run_lines(
    py: Python<'_>,
    arguments: Vec<String>,
    graphs: PyBackedBytes,
) -> PyResult<(Bound<'_, PyList>, Vec<String>)> {
    let (lines, warnings) = interruptible(py, move |cancel| {
        let mut lines = lines::Lines::default();
        let warnings = cli::capture(&arguments, vec![Input::Bytes(graphs.to_vec())], &mut lines, cancel)?;
        Ok((lines, warnings))
    })?;
    Ok((lines.to_list(py)?, warnings))
}

/// Runs a command on graph6 lines, and keeps only counts, extremes, matches and the undecided graphs.
#[pyfunction]
fn summarise(
    py: Python<'_>,
    arguments: Vec<String>,
    lines: PyBackedBytes,
    query: tally::Query,
) -> PyResult<tally::Tally> {
    interruptible(py, move |cancel| {
        let mut counter = tally::Counter::new(&lines, &query);
        cli::capture(&arguments, vec![Input::Bytes(lines.to_vec())], &mut counter, cancel)?;
        counter.finish()
    })
}

/// The text of a file, gzipped or not and in any common encoding.
#[pyfunction]
fn decode(data: PyBackedBytes) -> PyResult<String> {
    hatguess::formats::read_text(std::io::Cursor::new(data)).map_err(raised)
}

/// How to write the graph that a text such as `K5` seems to name.
#[pyfunction]
fn suggestion(text: &str) -> Option<String> {
    hatguess::formats::suggestion(text)
}

/// Runs the command on the process's own streams, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| cli::main(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(run_lines, module)?)?;
    module.add_function(wrap_pyfunction!(summarise, module)?)?;
    module.add_function(wrap_pyfunction!(suggestion, module)?)?;
    module.add_function(wrap_pyfunction!(decode, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
