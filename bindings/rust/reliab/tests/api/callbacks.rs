//! A callback's errors, panics and lifetime.

use std::error::Error as _;
use std::panic::{catch_unwind, panic_any, resume_unwind, AssertUnwindSafe};
use std::sync::Arc;
use std::{error, fmt};

use reliab::search::{Parameter, Search};
use reliab::testing::Planner;
use reliab::{CallbackResult, Control, ErrorKind, Optimizer, Problem, Result, Solver};

use crate::planning::{pair, Choose};
use crate::{assert_fails, optimizer, pumps};

#[derive(Debug, PartialEq)]
struct Mine(u32);

impl fmt::Display for Mine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "mine, number {}", self.0)
    }
}

impl error::Error for Mine {}

fn panic_in<T>(call: impl FnOnce() -> T) -> Mine {
    *catch_unwind(AssertUnwindSafe(call)).err().expect("a panic").downcast().expect("ours")
}

trait Failure {
    fn happen<T>() -> CallbackResult<T>;
}

struct ByError;
impl Failure for ByError {
    fn happen<T>() -> CallbackResult<T> {
        Err(Mine(7).into())
    }
}

struct ByPanic;
impl Failure for ByPanic {
    fn happen<T>() -> CallbackResult<T> {
        panic_any(Mine(7))
    }
}

fn solve(problem: &Problem<'_>, run: fn(&mut Search<'_>) -> CallbackResult) -> Result<()> {
    problem.solve_with(Some(&Solver::new(optimizer(run))?), None).map(drop)
}

/// A call for each place in which a callback can fail.
fn failing_calls<F: Failure>() -> [fn() -> Result<()>; 9] {
    [
        || pumps()?.add_constraint(|_, _| F::happen())?.solve().map(drop),
        || pumps()?.minimize_custom(|_, _| F::happen())?.solve().map(drop),
        || pumps()?.solve_with(None, Some(Control::new().set_progress(|_| F::happen())?)).map(drop),
        || solve(&pumps()?, |_| F::happen()),
        || pair(true)?.plan_with(Some(&Planner::new(Choose(|_| F::happen()))?), None).map(drop),
        // Under an optimiser in Rust that passes the failure on, hides it, or replaces it.
        || solve(pumps()?.add_constraint(|_, _| F::happen())?, |s| Ok(s.submit(&[1, 0])?)),
        || {
            solve(pumps()?.add_constraint(|_, _| F::happen())?, |search| {
                assert!(search.submit(&[1, 0]).is_err() && search.should_stop());
                Ok(pumps()?.solve().map(drop)?)
            })
        },
        || {
            solve(pumps()?.add_constraint(|_, _| F::happen())?, |search| {
                search.submit(&[1, 0]).map_err(|_| Mine(8).into())
            })
        },
        // In a solve within a solve.
        || solve(&pumps()?, |_| Ok(solve(&pumps()?, |_| F::happen())?)),
    ]
}

#[test]
fn an_error_comes_back_intact() {
    for call in failing_calls::<ByError>() {
        let error = call().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Callback);
        assert_eq!(error.source().unwrap().to_string(), "mine, number 7");
        let error = error.downcast::<fmt::Error>().unwrap_err();
        assert_eq!(error.downcast::<Mine>().unwrap(), Mine(7));
    }
}

#[test]
fn a_panic_resumes_in_the_caller() {
    for call in failing_calls::<ByPanic>() {
        assert_eq!(panic_in(call), Mine(7));
        assert!(pumps().unwrap().solve().is_ok());
    }
}

#[test]
fn a_failure_that_a_callback_handles_goes_no_further() -> Result<()> {
    solve(&pumps()?, |_| {
        assert_eq!(panic_in(failing_calls::<ByPanic>()[0]), Mine(7));
        assert!(failing_calls::<ByError>()[0]().is_err());
        Ok(())
    })?;
    assert_fails(
        pumps()?.minimize_custom(|_, _| Ok(f64::NAN))?.solve(),
        ErrorKind::Callback,
        "NaN",
    );
    Ok(())
}

/// An optimiser whose name or parameter the library may refuse.
struct Flawed {
    name: &'static str,
    _token: Arc<()>,
}

impl Optimizer for Flawed {
    fn name(&self) -> &str {
        self.name
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::real("rate", "its default is out of range", 2.0, 0.0..=1.0)]
    }

    fn run(&self, _: &mut Search<'_>) -> CallbackResult {
        Ok(())
    }
}

#[test]
fn a_callback_is_dropped_once_when_replaced_refused_or_freed() -> Result<()> {
    let token = Arc::new(());
    let holder = || {
        let token = Arc::clone(&token);
        move |_: &reliab::Design, _| Ok(Arc::strong_count(&token) as f64)
    };
    let mut problem = pumps()?;
    problem.minimize_custom(holder())?.minimize_custom(holder())?.add_constraint(holder())?;
    assert_eq!(Arc::strong_count(&token), 3);
    problem.maximize()?;
    assert_eq!(Arc::strong_count(&token), 2);
    drop(problem);

    for name in ["", "a\0b", "fine"] {
        assert!(Solver::new(Flawed { name, _token: Arc::clone(&token) }).is_err());
    }
    assert_eq!(Arc::strong_count(&token), 1);
    Ok(())
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        // Older Rust aborts at a `panic!` during unwinding, even one that would be caught.
        resume_unwind(Box::new(Mine(9)));
    }
}

#[test]
fn a_panic_in_a_destructor_resumes_too() -> Result<()> {
    let armed = || -> Result<Problem<'_>> {
        let (mut problem, bomb) = (pumps()?, Box::new(Bomb));
        problem.minimize_custom(move |_, _| Ok(std::mem::size_of_val(&bomb) as f64))?;
        Ok(problem)
    };
    assert_eq!(panic_in(|| armed().map(drop)), Mine(9));
    assert_eq!(panic_in(|| armed().map(|_held| panic_any(Mine(1)))), Mine(1));

    let mut problem = armed()?;
    assert_eq!(panic_in(|| problem.minimize_custom(|_, _| Ok(3.0)).map(drop)), Mine(9));
    assert_eq!(problem.solve()?.solutions[0].objective, 3.0);
    Ok(())
}
