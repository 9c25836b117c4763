//! What a solve found, and what it proved, as plain data.

use std::time::Duration;

use crate::convert::{known, text};
use crate::handle::Handle;
use crate::{sys, Design, Model, Outcome, Probability, Result, Stop};

/// The answer to a [`Problem`](crate::Problem): one solution, a Pareto front, or none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// What the search established.
    pub outcome: Outcome,
    /// Why the search ended.
    pub stop: Stop,
    /// The solutions. A front runs from its least resource, or its greatest lower end.
    pub solutions: Vec<Solution>,
    /// A proved bound in the goal's terms: no design has a greater measure, or uses less of the
    /// minimised resource. A front has none.
    pub bound: Option<f64>,
    /// For an impossible goal, a sentence on how near one can get.
    pub explanation: Option<String>,
    /// The name of the optimiser that ran.
    pub optimizer: String,
    /// The number of designs evaluated.
    pub evaluations: u64,
    /// The wall time of the whole solve, preparation included.
    pub elapsed: Duration,
}

/// A feasible design, with its figures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The design.
    pub design: Design,
    /// Its measure, at the goal's end.
    pub measure: Probability,
    /// The lower end of its measure under interval probabilities.
    pub lower: Probability,
    /// The upper end.
    pub upper: Probability,
    /// Its total of each of the model's [resources](Model::resources).
    pub uses: Vec<f64>,
    /// Its first objective in the goal's terms: its measure, resource or custom value.
    pub objective: f64,
}

impl Answer {
    pub(crate) fn read(result: &Handle<sys::reliab_result>, model: &Model) -> Result<Self> {
        let raw = result.as_ptr();
        let count = unsafe { sys::reliab_result_solution_count(raw) };
        let solutions = (0..count).map(|solution| Solution::read(result, solution, model));
        let explanation = unsafe { text(sys::reliab_result_explanation(raw)) };
        Ok(Self {
            outcome: Outcome::from_raw(unsafe { sys::reliab_result_outcome(raw) }),
            stop: Stop::from_raw(unsafe { sys::reliab_result_stop(raw) }),
            solutions: solutions.collect::<Result<_>>()?,
            bound: known(unsafe { sys::reliab_result_bound(raw) }),
            explanation: (!explanation.is_empty()).then(|| explanation.to_owned()),
            optimizer: unsafe { text(sys::reliab_result_optimizer(raw)) }.to_owned(),
            evaluations: unsafe { sys::reliab_result_evaluations(raw) },
            elapsed: Duration::from_secs_f64(unsafe { sys::reliab_result_seconds(raw) }),
        })
    }
}

impl Solution {
    fn read(result: &Handle<sys::reliab_result>, index: u32, model: &Model) -> Result<Self> {
        let raw = result.as_ptr();
        let resources = 0..model.resources().len() as u32;
        let at_end = |end| Probability {
            value: unsafe { sys::reliab_result_end_value(raw, index, end) },
            complement: unsafe { sys::reliab_result_end_complement(raw, index, end) },
        };
        Ok(Self {
            design: unsafe { Design::copy(sys::reliab_result_design(raw, index)) }?,
            measure: Probability {
                value: unsafe { sys::reliab_result_value(raw, index) },
                complement: unsafe { sys::reliab_result_complement(raw, index) },
            },
            lower: at_end(sys::RELIAB_END_LOWER),
            upper: at_end(sys::RELIAB_END_UPPER),
            uses: resources.map(|r| unsafe { sys::reliab_result_use(raw, index, r) }).collect(),
            objective: unsafe { sys::reliab_result_objective(raw, index) },
        })
    }
}
