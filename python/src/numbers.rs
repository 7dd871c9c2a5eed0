//! Exact numbers between Python and Rust. They cross as bytes, since Python limits the digits that it converts.

use crate::work::raised;
use hatguess::exact::parse_fraction;
use hatguess::{Integer, Natural, Rational};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyType};

fn integer(number: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(word) = number.extract::<i64>() {
        return Ok(word.into());
    }
    let words = number.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64);
    let bytes: Vec<u8> = number.abs()?.call_method1("to_bytes", (8 * words, "little"))?.extract()?;
    let limbs = bytes.as_chunks().0.iter().map(|limb| u64::from_le_bytes(*limb)).collect();
    Ok(Integer::from_sign_and_abs(number.ge(0)?, Natural::from_owned_limbs_asc(limbs)))
}

/// An int, a Fraction, or any other number by the decimal or the fraction that it prints as.
pub fn rational(number: &Bound<'_, PyAny>) -> PyResult<Rational> {
    if number.is_instance_of::<PyInt>() {
        return Ok(integer(number)?.into());
    }
    if number.is_instance(fraction_type(number.py())?)? {
        return Ok(Rational::from_integers(
            integer(&number.getattr("numerator")?)?,
            integer(&number.getattr("denominator")?)?,
        ));
    }
    parse_fraction(&number.str()?.to_cow()?).map_err(raised)
}

pub fn int<'py>(py: Python<'py>, number: &Natural) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = u64::try_from(number) {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let bytes: Vec<u8> = number.limbs().flat_map(u64::to_le_bytes).collect();
    py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &bytes), "little"))
}

fn fraction_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION.import(py, "fractions", "Fraction")
}

pub fn fraction<'py>(py: Python<'py>, number: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let above = int(py, number.numerator_ref())?;
    let above = if *number < 0 { above.neg()? } else { above };
    fraction_type(py)?.call1((above, int(py, number.denominator_ref())?))
}
