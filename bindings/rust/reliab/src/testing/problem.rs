//! The components to test, and the ways to get a plan for them.

use std::ptr;

use super::{Plan, Planner, Tree};
use crate::convert::{index, length, text};
use crate::handle::Handle;
use crate::{sys, Control, Model, Probability, Result};

/// A component to be tested.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component<'p> {
    /// Its name.
    pub name: &'p str,
    /// The cost of testing it.
    pub cost: f64,
    /// The probability that it works.
    pub reliability: Probability,
}

/// A checked and immutable snapshot of the components to test, with their indices from the model.
#[derive(Debug)]
pub struct TestProblem(pub(super) Handle<sys::reliab_test_problem>);

impl TestProblem {
    /// Takes the problem from a model with one subsystem of independent components, each with a
    /// test cost and a count of 1.
    pub fn new(model: &Model) -> Result<Self> {
        unsafe { Handle::new(|out| sys::reliab_test_problem_new(model.0.as_ptr(), out)) }.map(Self)
    }

    /// The number of components, n.
    pub fn component_count(&self) -> usize {
        unsafe { sys::reliab_test_problem_component_count(self.0.as_ptr()) as usize }
    }

    /// The number of components that must work.
    pub fn k(&self) -> u32 {
        unsafe { sys::reliab_test_problem_k(self.0.as_ptr()) }
    }

    /// One of the components.
    pub fn component(&self, component: usize) -> Result<Component<'_>> {
        let (raw, component, mut cost) = (self.0.as_ptr(), index(component), 0.0);
        let reliability = Probability::from_call(|value, complement| unsafe {
            sys::reliab_test_problem_component(raw, component, &mut cost, value, complement)
        })?;
        let name = unsafe { text(sys::reliab_test_problem_component_name(raw, component)) };
        Ok(Component { name, cost, reliability })
    }

    /// Plans with `auto`, which proves the optimum where it can.
    pub fn plan(&self) -> Result<Plan> {
        self.plan_with(None, None)
    }

    /// Plans with `planner`, or `auto`, under `control`.
    ///
    /// Cut short, `auto`, `exact` and the fixed orders give their best plan so far. Any other
    /// strategy has no plan until it has seen all its states, and fails.
    pub fn plan_with(
        &self,
        planner: Option<&Planner<'_>>,
        control: Option<&Control<'_>>,
    ) -> Result<Plan> {
        let planner = planner.map_or(ptr::null(), Planner::as_ptr);
        let (raw, control) = (self.0.as_ptr(), Control::or_defaults(control));
        unsafe { Handle::new(|out| sys::reliab_test_plan_new(raw, planner, control, out)) }
            .map(Plan::wrap)
    }

    /// Makes the plan that follows `order`, which lists every component after its predecessors.
    pub fn plan_order(&self, order: &[usize]) -> Result<Plan> {
        let order: Vec<_> = order.iter().copied().map(index).collect();
        let (raw, start, count) = (self.0.as_ptr(), order.as_ptr(), length(&order)?);
        // SAFETY: C reads `count` components.
        unsafe { Handle::new(|out| sys::reliab_test_plan_new_order(raw, start, count, out)) }
            .map(Plan::wrap)
    }

    /// Makes the plan that follows `tree`. Each path must respect the precedences, test nothing
    /// twice, and end with the right verdict as soon as that is known.
    pub fn plan_tree(&self, tree: &Tree, control: Option<&Control<'_>>) -> Result<Plan> {
        let (raw, tree, control) = (self.0.as_ptr(), tree.as_ptr(), Control::or_defaults(control));
        unsafe { Handle::new(|out| sys::reliab_test_plan_new_tree(raw, tree, control, out)) }
            .map(Plan::wrap)
    }
}
