//! System reliability: how reliable is this design, which design is best for the budget, and in
//! what order should parts be tested. These are the safe bindings of libreliab.
//!
//! ```
//! use reliab::{Evaluator, Model, Outcome, Problem};
//!
//! let mut model = Model::new();
//! let mut pumps = model.add_subsystem("pumps", 1)?;
//! pumps.add_component("plain")?.set_reliability(0.9)?.set_use("cost", 2.0)?;
//! pumps.add_component("sealed")?.set_reliability(0.98)?.set_use("cost", 3.0)?;
//!
//! let mut problem = Problem::new(&Evaluator::new(&model)?)?;
//! let answer = problem.maximize()?.set_limit("cost", 7.0)?.solve()?;
//!
//! assert_eq!(answer.outcome, Outcome::Optimal);
//! assert!((answer.solutions[0].measure.complement - 2e-4).abs() < 1e-15);
//! # Ok::<(), reliab::Error>(())
//! ```
//!
//! | to | start from |
//! |---|---|
//! | describe, read or write a system | [`Model`] |
//! | measure a design, or find its weak points | [`Evaluator`] |
//! | find the best design | [`Problem`], [`Solver`] |
//! | write an optimiser | [`Optimizer`], [`search`] |
//! | plan tests | [`testing`] |
//! | compute without a model | [`kernels`], [`Ugf`] |
//! | seed, limit, watch or cancel a long call | [`Control`] |
//!
//! # Conventions
//!
//! Subsystems, a subsystem's components and resources are numbered from 0 in the order in which
//! they were added. Where a function takes an optional [`Design`], `None` is the one installed in
//! the model; for an optional [`Control`], `None` is the defaults.
//!
//! A call that fails changes nothing, and its [`Error`] names the offending thing and value. The
//! few that return no `Result` yet allocate, such as [`Model::new`] and `clone`, panic if memory
//! runs out.
//!
//! # Threads and callbacks
//!
//! Everything that you own is `Send` and `Sync`. Several threads may therefore solve one problem at
//! once, which is why a callback is `Fn + Send + Sync`: keep its state in an atomic or a `Mutex`.
//! It may borrow, and it runs on the thread that made the call.
//!
//! A callback's error ends the call, and comes back whole through [`Error::downcast`]. A callback's
//! panic never unwinds through C: the call cleans up, and the panic resumes in its caller.

#![warn(missing_docs, missing_debug_implementations, unreachable_pub)]
#![deny(unsafe_op_in_unsafe_fn)]

// An `unsafe` block without a comment relies only on this: its handles are live (see `Handle`),
// its strings are terminated, each out-pointer is to one value, and C checks every index. A block
// that depends on a length or a lifetime says why it holds.

mod analysis;
mod answer;
mod callback;
mod component;
mod control;
mod convert;
mod design;
mod error;
mod evaluator;
mod handle;
mod io;
pub mod kernels;
mod model;
mod probability;
mod problem;
pub mod search;
mod solver;
mod structure;
mod subsystem;
pub mod testing;
mod ugf;

pub use analysis::{Importance, MinimalSets, SetKind};
pub use answer::{Answer, Solution};
pub use component::{ComponentMut, Life};
pub use control::{Canceller, Control, Outcome, Progress, Stop};
pub use design::Design;
pub use error::{CallbackResult, Error, ErrorKind, Result};
pub use evaluator::{Capacity, Evaluator, Feature, Frequency};
pub use io::Format;
pub use model::Model;
pub use probability::{End, Probabilities, Probability, Units};
pub use problem::{Goal, Problem};
pub use search::Optimizer;
pub use solver::{Setting, Solver};
pub use structure::{Block, Network};
pub use subsystem::{Subsystem, SubsystemMut};
pub use ugf::Ugf;

use reliab_sys as sys;

/// The version of the C library that is running, such as "1.0.0".
pub fn version() -> &'static str {
    // SAFETY: the text is a constant.
    unsafe { convert::text(sys::reliab_version()) }
}
