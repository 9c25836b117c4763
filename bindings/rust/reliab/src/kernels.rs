//! The evaluators as plain functions, which need no model. See also [`Ugf`](crate::Ugf).

use std::ptr;

use crate::convert::exact_length;
use crate::error::check;
use crate::{sys, End, Probability, Result, Units};

/// The probability that at least `k`, 1 or more, of some independent units work.
pub fn k_out_of_n(k: u32, units: Units<'_>) -> Result<Probability> {
    let (works, fails, count) = units.to_raw()?;
    // SAFETY: each array is null or has `count` entries.
    Probability::from_call(|value, complement| unsafe {
        sys::reliab_k_out_of_n(k, works, fails, count, value, complement)
    })
}

/// Like, repairable units that share repair crews.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BirthDeath {
    /// The number of units.
    pub units: u32,
    /// The number of crews, each of which repairs one unit at a time; 0 means one a unit.
    pub crews: u32,
    /// The rate at which a unit fails when it works alone.
    pub failure_rate: f64,
    /// The rate at which a crew repairs a unit.
    pub repair_rate: f64,
    /// Each of j working units fails at the rate `failure_rate` / j^`dependence`.
    pub dependence: f64,
}

impl BirthDeath {
    /// The long-run probability that at least `k` units work.
    pub fn availability(&self, k: u32) -> Result<Probability> {
        unsafe { self.solve(k, ptr::null_mut()) }
    }

    /// The long-run probabilities that exactly 0, 1, 2, ... units work.
    pub fn states(&self) -> Result<Vec<f64>> {
        // Lets the library refuse an absurd number of units before room is made for them.
        self.availability(1)?;
        let mut states = vec![0.0; (self.units as usize).saturating_add(1)];
        unsafe { self.solve(1, states.as_mut_ptr()) }?;
        Ok(states)
    }

    /// # Safety
    /// `states` is null, or has room for `units + 1` numbers.
    unsafe fn solve(&self, k: u32, states: *mut f64) -> Result<Probability> {
        Probability::from_call(|value, complement| unsafe {
            sys::reliab_birth_death(
                k,
                self.units,
                self.crews,
                self.failure_rate,
                self.repair_rate,
                self.dependence,
                value,
                complement,
                states,
            )
        })
    }
}

/// The state probabilities, within intervals, that make any system least or most available.
///
/// List the states from the lowest capacity to the highest; state i has a probability from
/// `low[i]` to `high[i]`.
pub fn extreme_probabilities(low: &[f64], high: &[f64], end: End) -> Result<Vec<f64>> {
    let count = exact_length("high probabilities", high, low.len())?;
    let mut extreme = vec![0.0; low.len()];
    let (low, high, out) = (low.as_ptr(), high.as_ptr(), extreme.as_mut_ptr());
    // SAFETY: all three arrays have `count` entries.
    check(unsafe { sys::reliab_extreme_probabilities(low, high, count, end.to_raw(), out) })?;
    Ok(extreme)
}
