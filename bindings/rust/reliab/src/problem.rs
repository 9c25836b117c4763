//! A design problem: a goal, limits, and your own constraints.

use std::os::raw::c_void;
use std::ptr;

use crate::callback::{guard, hand_over, shield, Borrows};
use crate::convert::{c_string, found, index, known, open_enum};
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, Answer, CallbackResult, Control, Design, End, Evaluator};
use crate::{Probability, Result, Solver};

open_enum! {
    /// What a problem asks for.
    pub enum Goal {
        /// The greatest measure, or the front of its two ends.
        Maximize = sys::RELIAB_GOAL_MAXIMIZE,
        /// The least of a resource.
        Minimize = sys::RELIAB_GOAL_MINIMIZE,
        /// The Pareto front of a resource against the measure.
        Tradeoff = sys::RELIAB_GOAL_TRADEOFF,
        /// The least of your own objective.
        Custom = sys::RELIAB_GOAL_CUSTOM,
    }
}

/// An evaluator with a goal. `'a` is what its callbacks borrow.
///
/// Setting the goal keeps the limits, the target, the end and the constraints. A problem cannot
/// outlive what a callback borrows:
///
/// ```compile_fail,E0597
/// # fn misuse(evaluator: &reliab::Evaluator) -> reliab::Result<()> {
/// let mut problem = reliab::Problem::new(evaluator)?;
/// let most = vec![2.0];
/// problem.add_constraint(|design, _| Ok(f64::from(design.units(0, 0)) - most[0]))?;
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct Problem<'a> {
    evaluator: Evaluator,
    handle: Handle<sys::reliab_problem>,
    _callbacks: Borrows<'a>,
}

impl<'a> Problem<'a> {
    /// Makes a problem that starts with the goal of the evaluator's model, if it has one.
    pub fn new(evaluator: &Evaluator) -> Result<Self> {
        let evaluator = evaluator.as_ptr();
        unsafe { Handle::new(|out| sys::reliab_problem_new(evaluator, out)) }.map(Self::wrap)
    }

    /// Solves the problem with `auto`, which proves the optimum where it can.
    pub fn solve(&self) -> Result<Answer> {
        self.solve_with(None, None)
    }

    /// Solves the problem with `solver`, or `auto`, under `control`.
    ///
    /// A search that is infeasible, out of time or cancelled still succeeds: see the answer.
    pub fn solve_with(
        &self,
        solver: Option<&Solver<'_>>,
        control: Option<&Control<'_>>,
    ) -> Result<Answer> {
        let solver = solver.map_or(ptr::null(), Solver::as_ptr);
        let (raw, control) = (self.as_ptr(), Control::or_defaults(control));
        let result =
            unsafe { Handle::new(|out| sys::reliab_problem_solve(raw, solver, control, out)) }?;
        Answer::read(&result, self.evaluator.model())
    }

    /// Asks for the greatest reliability or availability.
    ///
    /// With interval probabilities and no end chosen, the answer is the front of the two ends.
    pub fn maximize(&mut self) -> Result<&mut Self> {
        guard(|| unsafe { sys::reliab_problem_maximize(self.handle.as_mut_ptr()) })?;
        Ok(self)
    }

    /// Asks for the least of `resource`; set a target with [`set_at_least`](Self::set_at_least).
    pub fn minimize(&mut self, resource: &str) -> Result<&mut Self> {
        let (raw, resource) = (self.handle.as_mut_ptr(), c_string(resource)?);
        guard(|| unsafe { sys::reliab_problem_minimize(raw, resource.as_ptr()) })?;
        Ok(self)
    }

    /// Asks for the whole Pareto front of `resource` against the measure.
    pub fn tradeoff(&mut self, resource: &str) -> Result<&mut Self> {
        let (raw, resource) = (self.handle.as_mut_ptr(), c_string(resource)?);
        guard(|| unsafe { sys::reliab_problem_tradeoff(raw, resource.as_ptr()) })?;
        Ok(self)
    }

    /// Asks for the least value of `objective`, which is shown a design and its measure.
    ///
    /// The same design must always give the same number, and never NaN.
    pub fn minimize_custom<F>(&mut self, objective: F) -> Result<&mut Self>
    where
        F: Fn(&Design, Probability) -> CallbackResult<f64> + Send + Sync + 'a,
    {
        let raw = self.handle.as_mut_ptr();
        // SAFETY: `score::<F>` gets a `Score<F>`, which goes with the problem, within `'a`.
        unsafe {
            hand_over(Score { role: "objective", function: objective }, |data, release| {
                sys::reliab_problem_minimize_custom(raw, Some(score::<F>), data, release)
            })?;
        }
        Ok(self)
    }

    /// Admits only designs for which `excess`, shown a design and its measure, gives 0 or less.
    ///
    /// The same design must always give the same number, and never NaN.
    pub fn add_constraint<F>(&mut self, excess: F) -> Result<&mut Self>
    where
        F: Fn(&Design, Probability) -> CallbackResult<f64> + Send + Sync + 'a,
    {
        let raw = self.handle.as_mut_ptr();
        // SAFETY: `score::<F>` gets a `Score<F>`, which goes with the problem, within `'a`.
        unsafe {
            hand_over(Score { role: "constraint", function: excess }, |data, release| {
                sys::reliab_problem_add_constraint(raw, Some(score::<F>), data, release)
            })?;
        }
        Ok(self)
    }

    /// Admits only designs whose measure is at least `target`, read as a decimal; 0 admits all.
    pub fn set_at_least(&mut self, target: f64) -> Result<&mut Self> {
        check(unsafe { sys::reliab_problem_set_at_least(self.handle.as_mut_ptr(), target) })?;
        Ok(self)
    }

    /// Admits only designs that use at most `limit` of `resource`; infinity lifts the limit.
    pub fn set_limit(&mut self, resource: &str, limit: f64) -> Result<&mut Self> {
        let (raw, resource) = (self.handle.as_mut_ptr(), c_string(resource)?);
        check(unsafe { sys::reliab_problem_set_limit(raw, resource.as_ptr(), limit) })?;
        Ok(self)
    }

    /// Judges designs by one end of their measure; until then, targets and fronts use the lower.
    pub fn set_end(&mut self, end: End) -> Result<&mut Self> {
        check(unsafe { sys::reliab_problem_set_end(self.handle.as_mut_ptr(), end.to_raw()) })?;
        Ok(self)
    }

    /// The problem's evaluator.
    pub fn evaluator(&self) -> &Evaluator {
        &self.evaluator
    }

    /// What the problem asks for, if anything yet.
    pub fn goal(&self) -> Option<Goal> {
        let goal = unsafe { sys::reliab_problem_goal(self.as_ptr()) };
        (goal != sys::RELIAB_GOAL_NONE).then(|| Goal::from_raw(goal))
    }

    /// The resource that the goal minimises or trades off.
    pub fn resource(&self) -> Option<usize> {
        found(unsafe { sys::reliab_problem_resource(self.as_ptr()) })
    }

    /// The least measure that is admitted; 0 when there is no target.
    pub fn at_least(&self) -> f64 {
        unsafe { sys::reliab_problem_at_least(self.as_ptr()) }
    }

    /// The limit on `resource`, infinite when there is none; `None` if there is no such resource.
    pub fn limit(&self, resource: usize) -> Option<f64> {
        known(unsafe { sys::reliab_problem_limit(self.as_ptr(), index(resource)) })
    }

    /// The end of the measure by which designs are judged.
    pub fn end(&self) -> End {
        match unsafe { sys::reliab_problem_end(self.as_ptr()) } {
            sys::RELIAB_END_UPPER => End::Upper,
            _ => End::Lower,
        }
    }

    /// 2 when the answer is a Pareto front, 1 when it is one design, 0 with no goal.
    pub fn objective_count(&self) -> usize {
        unsafe { sys::reliab_problem_objective_count(self.as_ptr()) as usize }
    }

    pub(crate) fn wrap(handle: Handle<sys::reliab_problem>) -> Self {
        // SAFETY: the evaluator lasts as long as the problem, and only `evaluator()` lends it.
        let evaluator = unsafe { Handle::view(sys::reliab_problem_evaluator(handle.as_ptr())) };
        Self { evaluator: Evaluator::wrap(evaluator), handle, _callbacks: Borrows::default() }
    }

    pub(crate) fn as_ptr(&self) -> *const sys::reliab_problem {
        self.handle.as_ptr()
    }
}

/// An objective or a constraint.
struct Score<F> {
    role: &'static str,
    function: F,
}

unsafe extern "C" fn score<F: Fn(&Design, Probability) -> CallbackResult<f64>>(
    data: *mut c_void,
    design: *const sys::reliab_design,
    value: f64,
    complement: f64,
    result: *mut f64,
) -> sys::reliab_status {
    let Score { role, function } = unsafe { &*data.cast::<Score<F>>() };
    shield(role, || {
        // SAFETY: the design stays as it is during the callback, which cannot keep the reference.
        let design = Design(unsafe { Handle::view(design) });
        let number = function(&design, Probability { value, complement })?;
        unsafe { result.write(number) };
        Ok(())
    })
}
