//! Distributions of capacity, and their algebra.

use crate::convert::exact_length;
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, Probability, Result};

/// An immutable distribution of capacity, or universal generating function.
///
/// Capacities add as the decimals that were written: 0.1 + 0.7 meets 0.8. The operands of a sum or
/// a least are independent, even when they are the same value.
#[derive(Debug)]
pub struct Ugf(pub(crate) Handle<sys::reliab_ugf>);

impl Ugf {
    /// Makes a distribution from states in any order. The probabilities must sum to 1 within 1e-6.
    pub fn new(capacities: &[f64], probabilities: &[f64]) -> Result<Self> {
        let count = exact_length("probabilities", probabilities, capacities.len())?;
        let (capacities, probabilities) = (capacities.as_ptr(), probabilities.as_ptr());
        // SAFETY: both arrays have `count` entries.
        unsafe { Handle::new(|out| sys::reliab_ugf_new(capacities, probabilities, count, out)) }
            .map(Self)
    }

    /// The distribution of the sum: the two in parallel.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.0.as_ptr(), other.0.as_ptr());
        unsafe { Handle::new(|out| sys::reliab_ugf_sum(a, b, out)) }.map(Self)
    }

    /// The distribution of the lesser: the two in series.
    pub fn least(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.0.as_ptr(), other.0.as_ptr());
        unsafe { Handle::new(|out| sys::reliab_ugf_least(a, b, out)) }.map(Self)
    }

    /// The distribution cut off at `ceiling`, which meets levels up to that as often.
    pub fn cap(&self, ceiling: f64) -> Result<Self> {
        unsafe { Handle::new(|out| sys::reliab_ugf_cap(self.0.as_ptr(), ceiling, out)) }.map(Self)
    }

    /// Each distinct capacity, rising, with its probability.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (f64, f64)> + '_ {
        let count = unsafe { sys::reliab_ugf_term_count(self.0.as_ptr()) };
        (0..count).map(|term| {
            let raw = self.0.as_ptr();
            unsafe { (sys::reliab_ugf_capacity(raw, term), sys::reliab_ugf_probability(raw, term)) }
        })
    }

    /// The mean capacity.
    pub fn expected_capacity(&self) -> f64 {
        unsafe { sys::reliab_ugf_expected_capacity(self.0.as_ptr()) }
    }

    /// The probability that the capacity is `level` or more.
    pub fn meets(&self, level: f64) -> Result<Probability> {
        Probability::from_call(|value, complement| unsafe {
            sys::reliab_ugf_meets(self.0.as_ptr(), level, value, complement)
        })
    }

    /// The mean of the part of a demand of `level` that goes unmet.
    pub fn expected_shortfall(&self, level: f64) -> Result<f64> {
        let mut mean = 0.0;
        check(unsafe { sys::reliab_ugf_expected_shortfall(self.0.as_ptr(), level, &mut mean) })?;
        Ok(mean)
    }
}
