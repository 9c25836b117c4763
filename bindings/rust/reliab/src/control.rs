//! Seeds, limits, progress and cancellation for the calls that can run long.

use std::marker::PhantomData;
use std::os::raw::c_void;
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, ptr};

use crate::callback::{guard, hand_over, shield};
use crate::convert::{known, open_enum, text};
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, CallbackResult, Result};

open_enum! {
    /// Why a search ended.
    pub enum Stop {
        /// It ran to its own end.
        Finished = sys::RELIAB_STOP_FINISHED,
        /// It reached the time limit.
        Time = sys::RELIAB_STOP_TIME,
        /// It reached the evaluation limit.
        Evaluations = sys::RELIAB_STOP_EVALUATIONS,
        /// It reached the memory limit.
        Memory = sys::RELIAB_STOP_MEMORY,
        /// It was cancelled.
        Cancelled = sys::RELIAB_STOP_CANCELLED,
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(unsafe { text(sys::reliab_stop_name((*self).into())) })
    }
}

open_enum! {
    /// What a search established.
    pub enum Outcome {
        /// It found no answer, and did not prove that none exists.
        Unknown = sys::RELIAB_OUTCOME_UNKNOWN,
        /// It found an answer, and did not prove it the best.
        Feasible = sys::RELIAB_OUTCOME_FEASIBLE,
        /// It proved its answer the best, or its front complete.
        Optimal = sys::RELIAB_OUTCOME_OPTIMAL,
        /// It proved that no design meets the goal.
        Infeasible = sys::RELIAB_OUTCOME_INFEASIBLE,
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(unsafe { text(sys::reliab_outcome_name((*self).into())) })
    }
}

/// How far a running search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The wall time since the call began.
    pub elapsed: Duration,
    /// The number of designs or states evaluated.
    pub evaluations: u64,
    /// The best value so far, in the goal's own terms.
    pub best: Option<f64>,
    /// The best bound proved so far, in the same terms.
    pub bound: Option<f64>,
}

/// The settings of a run. `'a` is what its progress callback borrows.
///
/// The same seed gives the same answer whatever the thread count, unless a time limit or a
/// cancellation cuts the run short. Any number of calls may use one control at once.
#[derive(Debug)]
pub struct Control<'a> {
    shared: Canceller,
    progress: PhantomData<&'a ()>,
}

impl<'a> Control<'a> {
    /// Makes a control with seed 1, one thread, 2 GiB of memory and no other limit.
    pub fn new() -> Self {
        let handle = unsafe { Handle::new(|out| sys::reliab_control_new(out)) };
        Self { shared: Canceller(Arc::new(handle.expect("out of memory"))), progress: PhantomData }
    }

    /// Sets the seed of every random choice.
    pub fn set_seed(&mut self, seed: u64) -> Result<&mut Self> {
        check(unsafe { sys::reliab_control_set_seed(self.as_mut_ptr(), seed) })?;
        Ok(self)
    }

    /// Limits the wall time of each call, preparation included; `None` lifts the limit.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> Result<&mut Self> {
        let seconds = limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64());
        check(unsafe { sys::reliab_control_set_time_limit(self.as_mut_ptr(), seconds) })?;
        Ok(self)
    }

    /// Limits the designs that a search evaluates; `None` lifts the limit.
    pub fn set_evaluation_limit(&mut self, limit: Option<u64>) -> Result<&mut Self> {
        let limit = limit.unwrap_or(u64::MAX);
        check(unsafe { sys::reliab_control_set_evaluation_limit(self.as_mut_ptr(), limit) })?;
        Ok(self)
    }

    /// Allows each call about `bytes` for its diagrams, tables and search states.
    pub fn set_memory_limit(&mut self, bytes: u64) -> Result<&mut Self> {
        check(unsafe { sys::reliab_control_set_memory_limit(self.as_mut_ptr(), bytes) })?;
        Ok(self)
    }

    /// Allows each call `threads` threads, at most 256; 0 means one for each processor.
    pub fn set_threads(&mut self, threads: u32) -> Result<&mut Self> {
        check(unsafe { sys::reliab_control_set_threads(self.as_mut_ptr(), threads) })?;
        Ok(self)
    }

    /// Has `progress` hear from a running search about ten times a second.
    ///
    /// An error ends the call with that error. To stop and keep the best so far, use a
    /// [`Canceller`].
    pub fn set_progress<F>(&mut self, progress: F) -> Result<&mut Self>
    where
        F: Fn(Progress) -> CallbackResult + Send + Sync + 'a,
    {
        let raw = self.as_mut_ptr();
        // SAFETY: `report::<F>` gets an `F`, which `drop` has C release within `'a`.
        unsafe {
            hand_over(progress, |data, release| {
                sys::reliab_control_set_progress(raw, Some(report::<F>), data, release)
            })?;
        }
        Ok(self)
    }

    /// Removes the progress callback, and drops it.
    pub fn clear_progress(&mut self) -> Result<&mut Self> {
        let raw = self.as_mut_ptr();
        guard(|| unsafe { sys::reliab_control_set_progress(raw, None, ptr::null_mut(), None) })?;
        Ok(self)
    }

    /// Stops every call that uses this control, now or later, within about 100 ms.
    ///
    /// A search then returns its best so far; a call with no partial answer fails with
    /// [`ErrorKind::Stopped`](crate::ErrorKind::Stopped).
    pub fn cancel(&self) {
        self.shared.cancel();
    }

    /// A way to [`cancel`](Self::cancel) that borrows nothing, for a callback or another thread.
    pub fn canceller(&self) -> Canceller {
        self.shared.clone()
    }

    pub(crate) fn or_defaults(control: Option<&Self>) -> *const sys::reliab_control {
        control.map_or(ptr::null(), |control| control.shared.0.as_ptr())
    }

    /// Cancellers may hold the handle too, but cancelling may overlap any other call.
    fn as_mut_ptr(&mut self) -> *mut sys::reliab_control {
        self.shared.0.as_ptr() as *mut _
    }
}

impl Default for Control<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Control<'_> {
    fn drop(&mut self) {
        // A canceller may keep the handle past `'a`, and may be held by the callback itself.
        let _ = self.clear_progress();
    }
}

/// Cancels the calls that use a [`Control`], which it may outlive.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<Handle<sys::reliab_control>>);

impl Canceller {
    /// Does what [`Control::cancel`] does. It neither locks nor allocates, so a signal handler may
    /// call it.
    pub fn cancel(&self) {
        // SAFETY: this is the one change that C allows to a handle while it is shared.
        unsafe { sys::reliab_control_cancel(self.0.as_ptr() as *mut _) }
    }
}

unsafe extern "C" fn report<F: Fn(Progress) -> CallbackResult>(
    data: *mut c_void,
    seconds: f64,
    evaluations: u64,
    best: f64,
    bound: f64,
) -> sys::reliab_status {
    shield("progress callback", || {
        let progress = unsafe { &*data.cast::<F>() };
        let elapsed = Duration::from_secs_f64(seconds);
        progress(Progress { elapsed, evaluations, best: known(best), bound: known(bound) })
    })
}
