//! Test planning: the cheapest way to learn whether a k-out-of-n system works.
//!
//! Components are tested one at a time, each at a cost and only after its predecessors, until k
//! have worked or n − k + 1 have failed. A [`Planner`] turns a [`TestProblem`] into a [`Plan`],
//! which names the next test in every state that it can reach, and a [`Cursor`] follows that.

mod plan;
mod problem;
mod strategy;
mod tree;

pub use plan::{Cursor, Plan, Test};
pub use problem::{Component, TestProblem};
pub use strategy::{Planner, State, TestStrategy};
pub use tree::{Node, Tree};

use crate::convert::exact_length;
use crate::error::check;
use crate::{sys, Result};

/// What the tests showed of the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Fewer than k components work.
    Fails,
    /// At least k components work.
    Works,
}

impl Verdict {
    fn from_raw(raw: sys::reliab_verdict) -> Option<Self> {
        match raw {
            sys::RELIAB_VERDICT_FAILS => Some(Self::Fails),
            sys::RELIAB_VERDICT_WORKS => Some(Self::Works),
            _ => None,
        }
    }
}

/// The expected cost of testing components in the order given, until it is known whether `k` work.
pub fn order_cost(k: u32, costs: &[f64], reliabilities: &[f64]) -> Result<f64> {
    let count = exact_length("reliabilities", reliabilities, costs.len())?;
    let (costs, reliabilities, mut cost) = (costs.as_ptr(), reliabilities.as_ptr(), 0.0);
    // SAFETY: both arrays have `count` entries.
    check(unsafe { sys::reliab_test_order_cost(k, costs, reliabilities, count, &mut cost) })?;
    Ok(cost)
}
