//! Goals, answers, and optimisers built in and written in Rust.

use reliab::search::{ConstraintKind, Parameter, Search};
use reliab::{CallbackResult, Control, End, Error, ErrorKind, Evaluator, Goal, Optimizer};
use reliab::{Outcome, Problem, Result, Solver, Stop};

use crate::{assert_fails, assert_near, example, optimizer, pumps};

#[test]
fn fyffe_is_proved_and_outlives_its_problem() -> Result<()> {
    let answer = Problem::new(&Evaluator::new(&example("fyffe.json")?)?)?.solve()?;
    assert_eq!((answer.outcome, answer.stop), (Outcome::Optimal, Stop::Finished));
    assert_eq!((answer.optimizer.as_str(), answer.explanation), ("auto", None));
    let best = &answer.solutions[0];
    assert_eq!(format!("{:.6} {}", best.measure.value, answer.outcome), "0.986811 optimal");
    assert_eq!((&best.uses[..], best.design.units(0, 2)), (&[130.0, 191.0][..], 3));
    assert_eq!((answer.bound, best.lower), (Some(best.objective), best.upper));
    Ok(())
}

#[test]
fn each_goal_gives_its_own_answer() -> Result<()> {
    let mut problem = pumps()?;
    let front = problem.tradeoff("cost")?.solve()?;
    let costs: Vec<_> = front.solutions.iter().map(|solution| solution.uses[0]).collect();
    assert_eq!((&costs[..], front.bound), (&[2.0, 3.0, 4.0, 5.0, 6.0, 7.0][..], None));
    assert_eq!((problem.goal(), problem.objective_count()), (Some(Goal::Tradeoff), 2));

    problem.minimize("cost")?.set_at_least(0.995)?.set_end(End::Upper)?;
    assert_eq!(problem.solve()?.solutions[0].objective, 5.0);
    assert_eq!((problem.resource(), problem.at_least()), (Some(0), 0.995));
    assert_eq!((problem.limit(0), problem.limit(1), problem.end()), (Some(7.0), None, End::Upper));

    let mut model = problem.evaluator().model().clone();
    assert_eq!(Problem::new(&Evaluator::new(&model)?)?.goal(), None);
    let stored = Problem::new(&Evaluator::new(model.set_goal(&problem)?)?)?;
    assert_eq!(stored.goal(), Some(Goal::Minimize));

    let impossible = problem.set_limit("cost", 1.0)?.solve()?;
    assert_eq!((impossible.outcome, impossible.solutions.len()), (Outcome::Infeasible, 0));
    assert!(impossible.explanation.unwrap().contains("cost"));
    Ok(())
}

#[test]
fn closures_constrain_and_score_and_may_borrow() -> Result<()> {
    let most_plain = Box::new(1.0);
    let mut problem = pumps()?;
    problem.add_constraint(|design, _| Ok(f64::from(design.units(0, 0)) - *most_plain))?;
    assert_near(problem.solve()?.solutions[0].measure.complement, 4e-4);

    problem.minimize_custom(|_, measure| Ok((measure.value - 0.997).abs()))?;
    assert_near(problem.solve()?.solutions[0].objective, 0.001);
    Ok(())
}

#[test]
fn every_builtin_has_its_name() -> Result<()> {
    assert!(Solver::builtins().any(|name| name == "exact"));
    for name in Solver::builtins() {
        let solver = Solver::builtin(name)?;
        assert!(solver.name() == name && !solver.summary().is_empty());
    }
    assert_fails(Solver::builtin("exakt"), ErrorKind::Argument, "exact");
    Ok(())
}

struct Sampler;

impl Optimizer for Sampler {
    fn name(&self) -> &str {
        "sampler"
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::whole("samples", "points to try", 200.0, 1.0..=1e6)]
    }

    fn accepts(&self, problem: &Problem<'_>) -> CallbackResult {
        match problem.objective_count() {
            1 => Ok(()),
            _ => Err(Error::new(ErrorKind::Unsupported, "no fronts").into()),
        }
    }

    fn run(&self, search: &mut Search<'_>) -> CallbackResult {
        for _ in 0..search.parameter("samples").ok_or("undeclared")? as u32 {
            let mut point = [search.random_below(4), (search.random() * 3.0) as u32];
            search.repair(&mut point)?;
            search.evaluate(&point)?;
        }
        Ok(())
    }
}

#[test]
fn an_optimizer_in_rust_is_a_solver_like_any_other() -> Result<()> {
    let (mut problem, mut solver) = (pumps()?, Solver::new(Sampler)?);
    assert_fails(solver.set_parameter("samples", 2.5), ErrorKind::Argument, "2.5");
    let setting = solver.set_parameter("samples", 150.0)?.parameters().next().unwrap();
    assert_eq!((setting.name, setting.summary, setting.value), ("samples", "points to try", 150.0));

    let answer = problem.solve_with(Some(&solver), None)?;
    assert_eq!((answer.outcome, answer.evaluations), (Outcome::Feasible, 150));
    assert_near(answer.solutions[0].measure.complement, 2e-4);

    let mut control = Control::new();
    control.set_evaluation_limit(Some(9))?.set_memory_limit(1 << 20)?.set_threads(2)?;
    let answer = problem.solve_with(Some(&solver), Some(&control))?;
    assert_eq!((answer.stop, answer.evaluations), (Stop::Evaluations, 9));

    let refused = problem.tradeoff("cost")?.solve_with(Some(&solver), None);
    assert_fails(refused, ErrorKind::Unsupported, "no fronts");
    Ok(())
}

#[test]
fn a_search_shows_its_problem_and_takes_a_proof() -> Result<()> {
    let solver = Solver::new(optimizer(|search| {
        assert_eq!(search.problem().evaluator().model().find_resource("cost"), Some(0));
        let layout = search.layout(0)?;
        assert_eq!((layout.types, layout.crews, layout.mixing), (0..2, None, true));
        assert_eq!((*layout.units.start(), search.range(1)?), (1, 0..=2));
        assert_eq!((search.merit(1), search.merit(2)), (Some(0.98), None));
        assert_eq!((search.resource_use(1, 2, 0), search.parameter("none")), (Some(6.0), None));

        let limit = search.constraint(0)?;
        assert_eq!((limit.kind, limit.resource), (ConstraintKind::Limit, Some(0)));
        assert_eq!(search.constraint(search.constraint_count() - 1)?.kind, ConstraintKind::Custom);
        let score = search.evaluate(&[1, 0])?;
        assert_eq!((score.objectives, score.excesses[1]), (&[score.measure.complement][..], -4.0));
        assert_near(score.excesses[0], -5.0);

        assert_fails(search.evaluate(&[1]), ErrorKind::Argument, "expected 2 variables, not 1");
        assert_fails(search.repair(&mut []), ErrorKind::Argument, "not 0");
        assert_fails(search.submit(&[1, 1, 1]), ErrorKind::Argument, "not 3");
        search.submit(&[2, 1])?;
        search.report_bound(1e-4)?;
        Ok(search.report_complete()?)
    }))?;
    let answer = pumps()?.add_constraint(|_, _| Ok(-4.0))?.solve_with(Some(&solver), None)?;
    assert_eq!((answer.outcome, answer.solutions[0].design.units(0, 0)), (Outcome::Optimal, 2));
    Ok(())
}

#[test]
fn the_seed_decides_the_random_numbers() -> Result<()> {
    let solver = Solver::new(optimizer(|search| {
        Err(Error::new(ErrorKind::Callback, search.random().to_string()).into())
    }))?;
    let draw = |seed| -> Result<String> {
        let failure = pumps()?.solve_with(Some(&solver), Some(Control::new().set_seed(seed)?));
        Ok(failure.unwrap_err().to_string())
    };
    assert_eq!(draw(5)?, draw(5)?);
    assert_ne!(draw(5)?, draw(6)?);
    Ok(())
}
