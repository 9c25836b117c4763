//! How reliable, or available, is this design?

use crate::callback::guard;
use crate::convert::{length, text};
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, Control, Design, End, Error, ErrorKind, Model, Result};
use crate::{Probabilities, Probability, Ugf, Units};

/// What a model holds, and so which questions apply to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// Lives: it has a curve over time and an MTTF.
    Lifetimes,
    /// Repairable parts, and no demand: it has a failure frequency.
    Repair,
    /// A demand: it has a capacity distribution.
    Demand,
    /// Interval probabilities: its measure has two ends.
    Intervals,
}

/// How a repairable system alternates between up and down in the long run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Frequency {
    /// System failures in unit time.
    pub failure_frequency: f64,
    /// The mean length of a spell up.
    pub mean_up_time: f64,
    /// The mean length of a spell down.
    pub mean_down_time: f64,
}

/// What a multi-state system delivers on average.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Capacity {
    /// The mean capacity.
    pub expected_capacity: f64,
    /// The mean of the demand left unmet.
    pub expected_shortfall: f64,
}

/// A checked, compiled and immutable snapshot of a model, which threads may share.
#[derive(Debug)]
pub struct Evaluator {
    model: Model,
    handle: Handle<sys::reliab_evaluator>,
}

impl Evaluator {
    /// Checks `model` and compiles its structure.
    pub fn new(model: &Model) -> Result<Self> {
        Self::new_with(model, None)
    }

    /// Checks `model` and compiles its structure, within the limits of `control`.
    pub fn new_with(model: &Model, control: Option<&Control<'_>>) -> Result<Self> {
        let (model, control) = (model.0.as_ptr(), Control::or_defaults(control));
        unsafe { Handle::new(|out| sys::reliab_evaluator_new(model, control, out)) }.map(Self::wrap)
    }

    /// The evaluator's own copy of its model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Whether the model has `feature`.
    pub fn has(&self, feature: Feature) -> bool {
        let feature = match feature {
            Feature::Lifetimes => sys::RELIAB_FEATURE_LIFETIMES,
            Feature::Repair => sys::RELIAB_FEATURE_REPAIR,
            Feature::Demand => sys::RELIAB_FEATURE_DEMAND,
            Feature::Intervals => sys::RELIAB_FEATURE_INTERVALS,
        };
        unsafe { sys::reliab_evaluator_has(self.as_ptr(), feature) }
    }

    /// The name of the model's measure: "availability" with repair or a demand, or "reliability".
    pub fn measure_name(&self) -> &str {
        unsafe { text(sys::reliab_evaluator_measure_name(self.as_ptr())) }
    }

    /// The system's measure; with interval probabilities, its lower end.
    pub fn evaluate(&self, design: Option<&Design>) -> Result<Probability> {
        let design = Design::or_installed(design);
        Probability::from_call(|value, complement| unsafe {
            sys::reliab_evaluator_evaluate(self.as_ptr(), design, value, complement)
        })
    }

    /// The measure at either end of interval probabilities, which can be limited or cancelled.
    pub fn evaluate_end(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        end: End,
    ) -> Result<Probability> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, end) = (self.as_ptr(), end.to_raw());
        Probability::from_call(|value, complement| unsafe {
            sys::reliab_evaluator_evaluate_end(raw, design, control, end, value, complement)
        })
    }

    /// The measure of each subsystem alone: under a demand, the chance that it could meet it.
    pub fn subsystems(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        end: End,
    ) -> Result<Probabilities> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, end) = (self.as_ptr(), end.to_raw());
        // SAFETY: C writes one entry a subsystem.
        Probabilities::from_call(self.model.subsystems().len(), |values, complements| {
            guard(|| unsafe {
                sys::reliab_evaluator_subsystems(raw, design, control, end, values, complements)
            })
        })
    }

    /// The design's total of each of the model's [resources](Model::resources).
    pub fn uses(&self, design: Option<&Design>) -> Result<Vec<f64>> {
        let design = Design::or_installed(design);
        let mut totals = vec![0.0; self.model.resources().len()];
        // SAFETY: C writes one entry a resource.
        check(unsafe { sys::reliab_evaluator_uses(self.as_ptr(), design, totals.as_mut_ptr()) })?;
        Ok(totals)
    }

    /// The measure at each of the mission `times`.
    pub fn curve(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        times: &[f64],
    ) -> Result<Probabilities> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, times, count) = (self.as_ptr(), times.as_ptr(), length(times)?);
        // SAFETY: all three arrays have `count` entries.
        Probabilities::from_call(count as usize, |values, complements| {
            guard(|| unsafe {
                sys::reliab_evaluator_curve(raw, design, control, times, count, values, complements)
            })
        })
    }

    /// The measure for each of many sets of your own unit probabilities.
    ///
    /// `units` holds rows of equal length, end to end: one for each component type, subsystem by
    /// subsystem. Each column is one set.
    pub fn batch(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        units: Units<'_>,
    ) -> Result<Probabilities> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, (works, fails, entries)) = (self.as_ptr(), units.to_raw()?);
        let rows: usize = self.model.subsystems().map(|s| s.components().len()).sum();
        let count = (entries as usize).checked_div(rows).unwrap_or(0);
        if rows * count != entries as usize {
            let message = format!("{entries} probabilities do not make {rows} rows, one a type");
            return Err(Error::new(ErrorKind::Argument, message));
        }
        // SAFETY: C reads `rows * count` entries of each input, and writes `count` of each output.
        Probabilities::from_call(count, |values, rest| {
            let count = count as u32;
            guard(|| unsafe {
                sys::reliab_evaluator_batch(raw, design, control, works, fails, count, values, rest)
            })
        })
    }

    /// The mean time to failure of a system with lifetimes, to 1e-8; it may be infinite.
    pub fn mttf(&self, design: Option<&Design>, control: Option<&Control<'_>>) -> Result<f64> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let mut mttf = 0.0;
        guard(|| unsafe { sys::reliab_evaluator_mttf(self.as_ptr(), design, control, &mut mttf) })?;
        Ok(mttf)
    }

    /// A repairable system's long-run failure frequency, and its mean up and down times.
    pub fn frequency(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
    ) -> Result<Frequency> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let mut frequency = Frequency::default();
        let Frequency { failure_frequency: failures, mean_up_time: up, mean_down_time: down } =
            &mut frequency;
        guard(|| unsafe {
            sys::reliab_evaluator_frequency(self.as_ptr(), design, control, failures, up, down)
        })?;
        Ok(frequency)
    }

    /// A multi-state system's mean capacity, and the mean of the demand that it leaves unmet.
    pub fn capacity(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        end: End,
    ) -> Result<Capacity> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, end) = (self.as_ptr(), end.to_raw());
        let mut capacity = Capacity::default();
        let Capacity { expected_capacity: expected, expected_shortfall: shortfall } = &mut capacity;
        guard(|| unsafe {
            sys::reliab_evaluator_capacity(raw, design, control, end, expected, shortfall)
        })?;
        Ok(capacity)
    }

    /// The distribution of a multi-state system's capacity.
    pub fn distribution(
        &self,
        design: Option<&Design>,
        control: Option<&Control<'_>>,
        end: End,
    ) -> Result<Ugf> {
        let (design, control) = (Design::or_installed(design), Control::or_defaults(control));
        let (raw, end) = (self.as_ptr(), end.to_raw());
        unsafe {
            Handle::new(|out| sys::reliab_evaluator_distribution(raw, design, control, end, out))
        }
        .map(Ugf)
    }

    pub(crate) fn wrap(handle: Handle<sys::reliab_evaluator>) -> Self {
        // SAFETY: the model lasts as long as the evaluator, and only `model()` lends it.
        let model = Model(unsafe { Handle::view(sys::reliab_evaluator_model(handle.as_ptr())) });
        Self { model, handle }
    }

    pub(crate) fn as_ptr(&self) -> *const sys::reliab_evaluator {
        self.handle.as_ptr()
    }
}
