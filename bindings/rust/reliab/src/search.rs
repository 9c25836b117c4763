//! Writing an optimiser.
//!
//! A *point* is a design as a slice of variables. Each subsystem in turn has one variable for the
//! units of each type and then, if the optimiser chooses them, one for its crews. Every range is
//! finite. The library counts evaluations, enforces limits, reports progress, checks each point,
//! and keeps the best one or the Pareto archive.

use std::ops::{Range, RangeInclusive};

use crate::convert::{c_string, exact_length, found, index, known, open_enum};
use crate::error::check;
use crate::{sys, CallbackResult, Probability, Problem, Result};

/// A method of search. [`Solver::new`](crate::Solver::new) puts one to work.
///
/// Several threads may run it at once, so keep the state of a search in [`run`](Self::run).
pub trait Optimizer: Send + Sync {
    /// The name that answers carry.
    fn name(&self) -> &str;

    /// One line on what it does.
    fn summary(&self) -> &str {
        ""
    }

    /// The parameters that its users may set, and that [`Search::parameter`] gives.
    fn parameters(&self) -> Vec<Parameter> {
        Vec::new()
    }

    /// Refuses a problem that it cannot take, with an [`Error`](crate::Error) of the kind
    /// [`Unsupported`](crate::ErrorKind::Unsupported). By default it takes all.
    fn accepts(&self, _problem: &Problem<'_>) -> CallbackResult {
        Ok(())
    }

    /// Searches until it is done, or until [`Search::should_stop`].
    fn run(&self, search: &mut Search<'_>) -> CallbackResult;
}

/// The declaration of a parameter of an [`Optimizer`].
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) default: f64,
    pub(crate) range: RangeInclusive<f64>,
    pub(crate) whole: bool,
}

impl Parameter {
    /// A parameter that may be any number in `range`.
    pub fn real(name: &str, summary: &str, default: f64, range: RangeInclusive<f64>) -> Self {
        Self { name: name.to_owned(), summary: summary.to_owned(), default, range, whole: false }
    }

    /// A parameter that may be any whole number in `range`.
    pub fn whole(name: &str, summary: &str, default: f64, range: RangeInclusive<f64>) -> Self {
        Self { whole: true, ..Self::real(name, summary, default, range) }
    }
}

/// A subsystem's place in a point, and the rules on its units.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The variables for the units of each type.
    pub types: Range<usize>,
    /// The variable for its crews, if the optimiser chooses them. They may not outnumber the units.
    pub crews: Option<usize>,
    /// The range of its units in all.
    pub units: RangeInclusive<u32>,
    /// Whether its units may be of several types.
    pub mixing: bool,
}

open_enum! {
    /// What a [`Constraint`] bounds.
    pub enum ConstraintKind {
        /// A resource's total.
        Limit = sys::RELIAB_CONSTRAINT_LIMIT,
        /// The complement of the measure.
        Target = sys::RELIAB_CONSTRAINT_TARGET,
        /// The value of a callback, whose bound is 0.
        Custom = sys::RELIAB_CONSTRAINT_CUSTOM,
    }
}

/// An amount that a feasible point keeps within a bound.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constraint {
    /// What it bounds.
    pub kind: ConstraintKind,
    /// The resource, for a limit.
    pub resource: Option<usize>,
    /// The bound, with any slack.
    pub bound: f64,
}

/// The figures of a point, which last until the search is next used.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score<'s> {
    /// What is minimised: the complement of the measure, a resource or a custom value; for a
    /// trade-off, the resource and then the complement; for an interval front, the complements of
    /// the lower and upper ends.
    pub objectives: &'s [f64],
    /// For each constraint, the amount less its bound: positive when broken.
    pub excesses: &'s [f64],
    /// The measure, at the goal's end.
    pub measure: Probability,
}

/// One run of an optimiser on a problem. It is neither `Send` nor `Sync`: it belongs to the thread
/// that runs the optimiser.
///
/// If a constraint, an objective or the progress callback fails or panics, the optimiser is told to
/// stop. The failure itself goes to the caller of the solve, whatever the optimiser then returns.
#[derive(Debug)]
pub struct Search<'s> {
    // Calls on this take no guard of their own, which leaves failures with that of the solve.
    raw: *mut sys::reliab_search,
    problem: &'s Problem<'s>,
    objectives: Vec<f64>,
    excesses: Vec<f64>,
}

impl<'s> Search<'s> {
    /// # Safety
    /// `raw` is a search of `problem`, and is this thread's alone for `'s`.
    pub(crate) unsafe fn new(raw: *mut sys::reliab_search, problem: &'s Problem<'s>) -> Self {
        let objectives = vec![0.0; problem.objective_count()];
        let excesses = vec![0.0; unsafe { sys::reliab_search_constraint_count(raw) } as usize];
        Self { raw, problem, objectives, excesses }
    }

    /// The problem being solved.
    pub fn problem(&self) -> &'s Problem<'s> {
        self.problem
    }

    /// The value of the optimiser's parameter called `name`.
    pub fn parameter(&self, name: &str) -> Option<f64> {
        let name = c_string(name).ok()?;
        known(unsafe { sys::reliab_search_parameter(self.raw, name.as_ptr()) })
    }

    /// The number of variables in a point.
    pub fn variable_count(&self) -> usize {
        unsafe { sys::reliab_search_variable_count(self.raw) as usize }
    }

    /// A subsystem's place in a point, and the rules on its units.
    pub fn layout(&self, subsystem: usize) -> Result<Layout> {
        let (raw, subsystem) = (self.raw, index(subsystem));
        let (mut first, mut types, mut crews) = (0, 0, 0);
        check(unsafe {
            sys::reliab_search_layout(raw, subsystem, &mut first, &mut types, &mut crews)
        })?;
        let (mut min, mut max, mut mixing) = (0, 0, false);
        check(unsafe {
            sys::reliab_search_units(raw, subsystem, &mut min, &mut max, &mut mixing)
        })?;
        let types = first as usize..(first + types) as usize;
        Ok(Layout { types, crews: found(crews), units: min..=max, mixing })
    }

    /// A variable's range.
    pub fn range(&self, variable: usize) -> Result<RangeInclusive<u32>> {
        let (mut min, mut max) = (0, 0);
        check(unsafe { sys::reliab_search_range(self.raw, index(variable), &mut min, &mut max) })?;
        Ok(min..=max)
    }

    /// How good one unit of a type is, for ranking; `None` if `variable` is not a type's.
    pub fn merit(&self, variable: usize) -> Option<f64> {
        known(unsafe { sys::reliab_search_merit(self.raw, index(variable)) })
    }

    /// How much of `resource` a variable uses at the value `count`; `None` out of range.
    pub fn resource_use(&self, variable: usize, count: u32, resource: usize) -> Option<f64> {
        known(unsafe { sys::reliab_search_use(self.raw, index(variable), count, index(resource)) })
    }

    /// The number of constraints: the limits, then any target, then the callbacks.
    pub fn constraint_count(&self) -> usize {
        self.excesses.len()
    }

    /// One of the constraints.
    pub fn constraint(&self, constraint: usize) -> Result<Constraint> {
        let (raw, constraint) = (self.raw, index(constraint));
        let (mut kind, mut resource, mut bound) = (0, 0, 0.0);
        check(unsafe {
            sys::reliab_search_constraint(raw, constraint, &mut kind, &mut resource, &mut bound)
        })?;
        Ok(Constraint { kind: ConstraintKind::from_raw(kind), resource: found(resource), bound })
    }

    /// Whether to return now. Cheap: call it at least every few milliseconds.
    pub fn should_stop(&mut self) -> bool {
        unsafe { sys::reliab_search_should_stop(self.raw) }
    }

    /// A seeded uniform number in `0.0..1.0`.
    pub fn random(&mut self) -> f64 {
        unsafe { sys::reliab_search_random(self.raw) }
    }

    /// A seeded uniform whole number below `bound`; 0 when that is 0.
    pub fn random_below(&mut self, bound: u32) -> u32 {
        unsafe { sys::reliab_search_random_below(self.raw, bound) }
    }

    /// Moves `point` inside its ranges, unit totals, mixing rules and crew rules, by seeded
    /// choices. Constraints are not looked at.
    pub fn repair(&mut self, point: &mut [u32]) -> Result<()> {
        exact_length("variables", point, self.variable_count())?;
        // SAFETY: the point is whole.
        check(unsafe { sys::reliab_search_repair(self.raw, point.as_mut_ptr()) })
    }

    /// Scores `point`, counts one evaluation, and keeps the point if it is feasible and good.
    ///
    /// A point that [`repair`](Self::repair) would move is an error. Once the search should stop,
    /// this fails with [`Stopped`](crate::ErrorKind::Stopped), which the optimiser may pass on with
    /// `?`: the solve still succeeds.
    pub fn evaluate(&mut self, point: &[u32]) -> Result<Score<'_>> {
        exact_length("variables", point, self.variable_count())?;
        let (objectives, excesses) = (self.objectives.as_mut_ptr(), self.excesses.as_mut_ptr());
        let (raw, point) = (self.raw, point.as_ptr());
        // SAFETY: the point is whole, and `new` made room for each objective and each constraint.
        let measure = Probability::from_call(|value, complement| unsafe {
            sys::reliab_search_evaluate(raw, point, objectives, excesses, value, complement)
        })?;
        Ok(Score { objectives: &self.objectives, excesses: &self.excesses, measure })
    }

    /// Hands in a point scored by other means, to be checked and kept; allowed after a stop too.
    pub fn submit(&mut self, point: &[u32]) -> Result<()> {
        exact_length("variables", point, self.variable_count())?;
        // SAFETY: the point is whole.
        check(unsafe { sys::reliab_search_submit(self.raw, point.as_ptr()) })
    }

    /// Reports a proof that no feasible point has its one objective below `bound`.
    pub fn report_bound(&mut self, bound: f64) -> Result<()> {
        check(unsafe { sys::reliab_search_report_bound(self.raw, bound) })
    }

    /// Reports a proof that no feasible point improves on those handed in, if any were.
    pub fn report_complete(&mut self) -> Result<()> {
        check(unsafe { sys::reliab_search_report_complete(self.raw) })
    }
}
