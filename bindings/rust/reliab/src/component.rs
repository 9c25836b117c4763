//! A subsystem's component types: how they fail, and what they use.

use std::ptr;

use crate::convert::{c_string, cap, exact_length, index, length};
use crate::error::check;
use crate::{sys, Model, Result};

/// A lifetime distribution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Life {
    /// A constant hazard.
    Exponential {
        /// Failures in unit time.
        rate: f64,
    },
    /// A hazard that is a power of age.
    Weibull {
        /// Above 1 the unit wears out; below 1 it wears in.
        shape: f64,
        /// The characteristic life.
        scale: f64,
    },
    /// A life whose logarithm is normal.
    Lognormal {
        /// The mean of the logarithm.
        mu: f64,
        /// The standard deviation of the logarithm.
        sigma: f64,
    },
    /// A life like that of several exponential stages.
    Gamma {
        /// The number of stages, which need not be whole.
        shape: f64,
        /// The rate of each.
        rate: f64,
    },
}

/// A component type of a [`Model`], to be changed.
///
/// It has one behaviour: a fixed probability, a life, rates or states. Setting one replaces the
/// last.
#[derive(Debug)]
pub struct ComponentMut<'m> {
    pub(crate) model: &'m mut Model,
    pub(crate) subsystem: u32,
    pub(crate) index: u32,
}

impl ComponentMut<'_> {
    /// Its index in its subsystem.
    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// Sets the probability that a unit works, read as a decimal: 0.999999999999 leaves 1e-12.
    pub fn set_reliability(&mut self, reliability: f64) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_reliability(m, s, c, reliability) })
    }

    /// Sets the probability that a unit fails.
    pub fn set_unreliability(&mut self, unreliability: f64) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_unreliability(m, s, c, unreliability) })
    }

    /// Gives a unit a lifetime distribution.
    pub fn set_life(&mut self, life: Life) -> Result<&mut Self> {
        let (law, first, second) = match life {
            Life::Exponential { rate } => (sys::RELIAB_LAW_EXPONENTIAL, rate, 0.0),
            Life::Weibull { shape, scale } => (sys::RELIAB_LAW_WEIBULL, shape, scale),
            Life::Lognormal { mu, sigma } => (sys::RELIAB_LAW_LOGNORMAL, mu, sigma),
            Life::Gamma { shape, rate } => (sys::RELIAB_LAW_GAMMA, shape, rate),
        };
        self.set(|m, s, c| unsafe { sys::reliab_model_set_life(m, s, c, law, first, second) })
    }

    /// Makes a unit repairable, with a failure rate of 0 or more and a positive repair rate.
    pub fn set_rates(&mut self, failure: f64, repair: f64) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_rates(m, s, c, failure, repair) })
    }

    /// Gives a unit capacity states, whose `probabilities` must sum to 1 within 1e-6.
    pub fn set_states(&mut self, capacities: &[f64], probabilities: &[f64]) -> Result<&mut Self> {
        let count = exact_length("probabilities", probabilities, capacities.len())?;
        let (capacities, exact) = (capacities.as_ptr(), probabilities.as_ptr());
        // SAFETY: both arrays have `count` entries.
        self.set(|m, s, c| unsafe {
            sys::reliab_model_set_states(m, s, c, capacities, exact, ptr::null(), count)
        })
    }

    /// Gives a unit capacity states, where state i has a probability from `low[i]` to `high[i]`.
    pub fn set_interval_states(
        &mut self,
        capacities: &[f64],
        low: &[f64],
        high: &[f64],
    ) -> Result<&mut Self> {
        exact_length("low probabilities", low, capacities.len())?;
        let count = exact_length("high probabilities", high, capacities.len())?;
        let (capacities, low, high) = (capacities.as_ptr(), low.as_ptr(), high.as_ptr());
        // SAFETY: all three arrays have `count` entries.
        self.set(|m, s, c| unsafe {
            sys::reliab_model_set_states(m, s, c, capacities, low, high, count)
        })
    }

    /// Sets what a two-state unit delivers while it works, for a model with a demand.
    pub fn set_capacity(&mut self, capacity: f64) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_capacity(m, s, c, capacity) })
    }

    /// Sets the units installed in the model's own design.
    pub fn set_units(&mut self, count: u32) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_units(m, s, c, count) })
    }

    /// Bounds the units of this type that an optimiser may choose; the default is 0, `None`.
    pub fn set_unit_range(&mut self, min: u32, max: Option<u32>) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_unit_range(m, s, c, min, cap(max)) })
    }

    /// Says how much of `resource`, 0 or more, each unit uses. A new name adds a resource.
    pub fn set_use(&mut self, resource: &str, amount: f64) -> Result<&mut Self> {
        let resource = c_string(resource)?;
        self.set(|m, s, c| unsafe { sys::reliab_model_set_use(m, s, c, resource.as_ptr(), amount) })
    }

    /// Gives the total of `resource` for 0, 1, 2, ... units; the table's end caps their number.
    pub fn set_use_table(&mut self, resource: &str, totals: &[f64]) -> Result<&mut Self> {
        let (resource, count) = (c_string(resource)?, length(totals)?);
        // SAFETY: C reads `count` totals.
        self.set(|m, s, c| unsafe {
            sys::reliab_model_set_use_table(m, s, c, resource.as_ptr(), totals.as_ptr(), count)
        })
    }

    /// Sets the cost, 0 or more, of testing the component.
    pub fn set_test_cost(&mut self, cost: f64) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_set_test_cost(m, s, c, cost) })
    }

    /// Requires that the component be tested only after `earlier`, of the same subsystem.
    pub fn add_precedence(&mut self, earlier: usize) -> Result<&mut Self> {
        self.set(|m, s, c| unsafe { sys::reliab_model_add_precedence(m, s, c, index(earlier)) })
    }

    /// Calls `setter` with the model, the subsystem and the component.
    fn set(
        &mut self,
        setter: impl FnOnce(*mut sys::reliab_model, u32, u32) -> sys::reliab_status,
    ) -> Result<&mut Self> {
        check(setter(self.model.0.as_mut_ptr(), self.subsystem, self.index))?;
        Ok(self)
    }
}
