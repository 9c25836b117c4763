//! Carries a callback's error or panic around the C frames, to the Rust code that called them.
//!
//! Callbacks run on the calling thread. So [`guard`], around a C call, points a thread-local at a
//! list on its own stack, and [`shield`], inside a callback, adds to that list and hands C a mere
//! status. Guards nest, as a callback may start a solve of its own.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::os::raw::c_void;
use std::panic::{self, AssertUnwindSafe};
use std::{mem, ptr, thread};

use crate::convert::c_string;
use crate::error::check;
use crate::{sys, CallbackResult, Error, ErrorKind, Result};

/// Everything is kept until the C call is over, because dropping an error might itself panic.
#[derive(Default)]
struct Failures {
    errors: Vec<Error>,
    panics: Vec<Box<dyn Any + Send>>,
}

thread_local! {
    // With no destructor, this still works while other thread-locals drop their handles.
    static FAILURES: Cell<*mut Failures> = const { Cell::new(ptr::null_mut()) };
}

/// Puts back the enclosing guard's list.
struct Restore(*mut Failures);

impl Drop for Restore {
    fn drop(&mut self) {
        FAILURES.with(|current| current.set(self.0));
    }
}

/// Makes a C call that may run or release callbacks. Resumes the first panic in them, or else
/// returns the first of their errors that explains the status.
pub(crate) fn guard(call: impl FnOnce() -> sys::reliab_status) -> Result<()> {
    let mut failures = Failures::default();
    let result = {
        let _outer = Restore(FAILURES.with(|current| current.replace(&mut failures)));
        check(call())
    };
    if let Some(payload) = failures.panics.into_iter().next() {
        // Where a handle is dropped during unwinding, a second panic would abort.
        if !thread::panicking() {
            panic::resume_unwind(payload);
        }
    }
    let mut errors = failures.errors.into_iter();
    result.map_err(|error| errors.find(|own| own.kind() == error.kind()).unwrap_or(error))
}

/// Runs Rust code for C, and never unwinds. `role` names the callback in messages.
pub(crate) fn shield(role: &str, body: impl FnOnce() -> CallbackResult) -> sys::reliab_status {
    let (error, payload) = match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return sys::RELIAB_OK,
        Ok(Err(cause)) => (Error::from_callback(role, cause), None),
        Err(payload) => {
            (Error::new(ErrorKind::Callback, format!("the {role} panicked")), Some(payload))
        }
    };
    let message = c_string(error.to_string()).unwrap_or_default();
    let status = unsafe { sys::reliab_error_set(error.kind().into(), message.as_ptr()) };

    // SAFETY: a list is set only while its guard waits, further up this stack, and leaves it alone.
    match unsafe { FAILURES.with(Cell::get).as_mut() } {
        Some(failures) => {
            failures.errors.push(error);
            failures.panics.extend(payload);
        }
        None => mem::forget((error, payload)),
    }
    status
}

/// Gives `value` to C, as the user data and the release hook that `register` passes on.
///
/// # Safety
/// If `register` succeeds, C runs the hook at most once, and before whatever `value` borrows has
/// gone. If it fails, C keeps nothing.
pub(crate) unsafe fn hand_over<T: Send + Sync>(
    value: T,
    register: impl FnOnce(*mut c_void, sys::reliab_release_fn) -> sys::reliab_status,
) -> Result<()> {
    unsafe extern "C" fn release<T>(data: *mut c_void) {
        shield("release hook", || {
            drop(unsafe { Box::from_raw(data.cast::<T>()) });
            Ok(())
        });
    }

    let data = Box::into_raw(Box::new(value));
    guard(|| register(data.cast(), Some(release::<T>))).map_err(|error| {
        drop(unsafe { Box::from_raw(data) });
        error
    })
}

/// Marks a type whose C handle holds callbacks that borrow for `'a`.
#[derive(Debug, Default)]
pub(crate) struct Borrows<'a>(PhantomData<&'a ()>);

impl Drop for Borrows<'_> {
    // Without this, the compiler would let `'a` end before the handle drops its callbacks.
    fn drop(&mut self) {}
}
