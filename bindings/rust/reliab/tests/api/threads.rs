//! Sharing, watching and cancelling.

use std::sync::{Arc, Barrier, Mutex};
use std::thread;
use std::time::Duration;

use reliab::search::Search;
use reliab::{testing, Canceller, Control, ErrorKind, Result, Solver, Stop};

use crate::planning::{pair, Choose};
use crate::{assert_fails, optimizer, pumps};

/// Compiles only if no type is `Send`, or `Sync`: otherwise both impls apply.
macro_rules! assert_not {
    ($bound:ident: $($kind:ty),*) => {{
        trait Ambiguous<A> {
            fn check() {}
        }
        impl<T> Ambiguous<()> for T {}
        impl<T: $bound> Ambiguous<u8> for T {}
        $(<$kind as Ambiguous<_>>::check();)*
    }};
}

#[test]
fn what_you_own_may_be_shared_and_what_a_callback_is_lent_may_not() {
    fn shared<T: Send + Sync>() {}
    shared::<(reliab::Model, reliab::Network, reliab::Design, reliab::Evaluator, reliab::Ugf)>();
    shared::<(reliab::Problem, Solver, Control, Canceller, reliab::Answer, reliab::Error)>();
    shared::<(reliab::MinimalSets, testing::TestProblem, testing::Planner, testing::Tree)>();
    shared::<(testing::Plan, testing::Cursor)>();
    assert_not!(Send: Search, testing::State);
    assert_not!(Sync: Search, testing::State);
}

#[test]
fn concurrent_solves_share_everything_but_their_errors() -> Result<()> {
    let all_inside = Barrier::new(3);
    let (mut problem, control) = (pumps()?, Control::new());
    problem.add_constraint(|_, _| {
        all_inside.wait();
        Err(thread::current().name().unwrap().into())
    })?;
    let solver = Solver::new(optimizer(|search| Ok(search.submit(&[1, 0])?)))?;
    let solve = || {
        let error = problem.solve_with(Some(&solver), Some(&control)).unwrap_err();
        let cause = std::error::Error::source(&error).unwrap().to_string();
        assert_eq!(Some(cause.as_str()), thread::current().name());
    };
    thread::scope(|scope| {
        for name in ["a", "b", "c"] {
            thread::Builder::new().name(name.to_owned()).spawn_scoped(scope, solve).unwrap();
        }
    });
    Ok(())
}

#[test]
fn one_cancel_stops_every_solve_with_its_best_so_far() -> Result<()> {
    let all_started = Barrier::new(3);
    let endless = Solver::new(optimizer(|search| {
        search.evaluate(&[1, 0])?;
        all_started.wait();
        loop {
            search.evaluate(&[1, 0])?;
            thread::yield_now();
        }
    }))?;
    let (problem, control) = (pumps()?, Control::new());
    thread::scope(|scope| {
        let solves =
            [(); 2].map(|()| scope.spawn(|| problem.solve_with(Some(&endless), Some(&control))));
        all_started.wait();
        control.cancel();
        for answer in solves.map(|solve| solve.join().unwrap().unwrap()) {
            assert_eq!((answer.stop, answer.solutions.len()), (Stop::Cancelled, 1));
        }
    });

    let planner = testing::Planner::new(Choose(|state| Ok(usize::from(state.is_tested(0)))))?;
    assert_fails(pair(true)?.plan_with(Some(&planner), Some(&control)), ErrorKind::Stopped, "");
    Ok(())
}

#[test]
fn progress_may_cancel_and_goes_with_its_control() -> Result<()> {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let mut control = Control::new();
    let (canceller, survivor, log) = (control.canceller(), control.canceller(), Arc::clone(&heard));
    control.set_progress(move |progress| {
        log.lock().unwrap().push((progress.evaluations, progress.best));
        canceller.cancel();
        Ok(())
    })?;
    let solver = Solver::new(optimizer(|search| {
        search.submit(&[1, 0])?;
        assert!(search.should_stop());
        Ok(())
    }))?;
    assert_eq!(pumps()?.solve_with(Some(&solver), Some(&control))?.stop, Stop::Cancelled);
    assert_eq!(*heard.lock().unwrap(), [(0, Some(0.9))]);

    drop(control);
    assert_eq!(Arc::strong_count(&heard), 1);
    survivor.cancel();
    Ok(())
}

#[test]
fn a_time_limit_can_be_set_and_lifted() -> Result<()> {
    let (problem, mut control) = (pumps()?, Control::new());
    let answer = problem.solve_with(None, Some(control.set_time_limit(Some(Duration::ZERO))?))?;
    assert_eq!(answer.stop.to_string(), "time_limit");
    assert_eq!(problem.solve_with(None, Some(control.set_time_limit(None)?))?.stop, Stop::Finished);
    Ok(())
}
