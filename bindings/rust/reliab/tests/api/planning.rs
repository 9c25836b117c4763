//! Test plans, from strategies, orders and trees.

use reliab::testing::{order_cost, Node, Plan, Planner, State, TestProblem, TestStrategy};
use reliab::testing::{Tree, Verdict};
use reliab::{CallbackResult, ErrorKind, Model, Outcome, Result, Stop};

use crate::{assert_fails, assert_near};

/// One of two must work. Testing "a" first costs 4 + 0.2 × 1, and "b" first 1 + 0.5 × 4.
pub fn pair(a_first: bool) -> Result<TestProblem> {
    let mut model = Model::new();
    let mut system = model.add_subsystem("system", 1)?;
    let a = system.add_component("a")?.set_reliability(0.8)?.set_test_cost(4.0)?.index();
    let mut b = system.add_component("b")?;
    b.set_reliability(0.5)?.set_test_cost(1.0)?;
    if a_first {
        b.add_precedence(a)?;
    }
    TestProblem::new(&model)
}

#[test]
fn the_best_plan_respects_precedence() -> Result<()> {
    assert_near(pair(true)?.plan()?.expected_cost(), 4.2);
    let plan = pair(false)?.plan()?;
    assert_eq!((plan.outcome(), plan.stop()), (Outcome::Optimal, Stop::Finished));
    assert_near(plan.expected_cost(), 3.0);
    assert_near(plan.lower_bound(), 3.0);

    let a = plan.problem().component(0)?;
    assert_eq!((a.name, a.cost, a.reliability.value, plan.problem().k()), ("a", 4.0, 0.8, 1));
    let first = plan.test(Plan::ROOT)?;
    assert_eq!((first.component, first.if_works.verdict()), (1, Some(Verdict::Works)));
    assert_eq!(plan.tests().collect::<Vec<_>>(), [Plan::ROOT, first.if_fails]);
    assert_eq!((first.if_fails.verdict(), plan.test(first.if_fails)?.expected_cost), (None, 4.0));
    assert!(plan.test(Node::WORKS).is_err() && plan.draw(0)?.contains("digraph"));
    Ok(())
}

#[test]
fn a_cursor_outlives_its_plan() -> Result<()> {
    let mut cursor = pair(false)?.plan()?.cursor()?;
    cursor.record(false)?;
    assert_eq!((cursor.next_test(), cursor.verdict()), (Some(0), None));
    assert_eq!(cursor.expected_cost(), 4.0);
    cursor.record(false)?;
    assert_eq!((cursor.next_test(), cursor.verdict()), (None, Some(Verdict::Fails)));
    assert!(cursor.record(true).is_err());
    Ok(())
}

#[test]
fn orders_and_trees_are_costed() -> Result<()> {
    let problem = pair(false)?;
    let plan = problem.plan_order(&[0, 1])?;
    assert_eq!((plan.strategy(), plan.order()), ("order", Some(vec![0, 1])));
    assert_near(plan.expected_cost(), order_cost(1, &[4.0, 1.0], &[0.8, 0.5])?);
    assert!(problem.plan_order(&[0]).is_err());
    assert_fails(order_cost(1, &[4.0, 1.0], &[0.8]), ErrorKind::Argument, "expected 2");

    let mut tree = Tree::new();
    let last = tree.add(0, Node::WORKS, Node::FAILS)?;
    tree.add(1, Node::WORKS, last)?;
    let plan = problem.plan_tree(&tree, None)?;
    assert_eq!((plan.expected_cost(), plan.order()), (3.0, None));
    Ok(())
}

/// A strategy that is just its `choose`.
pub struct Choose(pub fn(&State<'_>) -> CallbackResult<usize>);

impl TestStrategy for Choose {
    fn name(&self) -> &str {
        "test"
    }

    fn choose(&self, state: &State<'_>) -> CallbackResult<usize> {
        self.0(state)
    }
}

#[test]
fn a_strategy_in_rust_is_a_planner_like_any_other() -> Result<()> {
    let last = Planner::new(Choose(|state| {
        assert_eq!((state.problem().component_count(), state.successes_needed()), (2, 1));
        assert_eq!(state.failures_needed() == 1, state.is_tested(0) || state.is_tested(1));
        assert!((0.0..1.0).contains(&state.random()));
        Ok(state.available().next_back().ok_or("nothing is left")?)
    }))?;
    assert_near(pair(false)?.plan_with(Some(&last), None)?.expected_cost(), 3.0);
    assert_near(pair(true)?.plan_with(Some(&last), None)?.expected_cost(), 4.2);

    let wild = Planner::new(Choose(|_| Ok(usize::MAX)))?;
    assert_fails(pair(true)?.plan_with(Some(&wild), None), ErrorKind::Callback, "not available");

    assert!(Planner::builtins().any(|name| name == "exact"));
    for name in Planner::builtins() {
        let planner = Planner::builtin(name)?;
        assert!(planner.name() == name && !planner.summary().is_empty());
    }
    Ok(())
}
