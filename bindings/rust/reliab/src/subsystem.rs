//! A model's subsystems, borrowed to be read or changed.

use crate::convert::{c_string, cap, found, length, text};
use crate::error::check;
use crate::{sys, ComponentMut, Model, Result};

/// A subsystem of a [`Model`].
#[derive(Clone, Copy, Debug)]
pub struct Subsystem<'m> {
    pub(crate) model: &'m Model,
    pub(crate) index: u32,
}

impl<'m> Subsystem<'m> {
    /// Its index in the model.
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// Its name.
    pub fn name(self) -> &'m str {
        unsafe { text(sys::reliab_model_subsystem_name(self.model.0.as_ptr(), self.index)) }
    }

    /// The number of its units that must work.
    pub fn k(self) -> u32 {
        unsafe { sys::reliab_model_k(self.model.0.as_ptr(), self.index) }
    }

    /// The names of its component types, in order.
    pub fn components(self) -> impl ExactSizeIterator<Item = &'m str> {
        let count = unsafe { sys::reliab_model_component_count(self.model.0.as_ptr(), self.index) };
        (0..count).map(move |component| unsafe {
            text(sys::reliab_model_component_name(self.model.0.as_ptr(), self.index, component))
        })
    }

    /// The index of its component called `name`.
    pub fn find_component(self, name: &str) -> Option<usize> {
        let (model, name) = (self.model.0.as_ptr(), c_string(name).ok()?);
        found(unsafe { sys::reliab_model_find_component(model, self.index, name.as_ptr()) })
    }
}

/// A subsystem of a [`Model`], to be changed.
#[derive(Debug)]
pub struct SubsystemMut<'m> {
    pub(crate) model: &'m mut Model,
    pub(crate) index: u32,
}

impl SubsystemMut<'_> {
    /// Its index in the model, which is also a [`Block`](crate::Block).
    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// Offers a component type, with one unit installed.
    pub fn add_component(&mut self, name: &str) -> Result<ComponentMut<'_>> {
        let (name, mut index) = (c_string(name)?, 0);
        self.set(|m, s| unsafe {
            sys::reliab_model_add_component(m, s, name.as_ptr(), &mut index)
        })?;
        Ok(ComponentMut { model: self.model, subsystem: self.index, index })
    }

    /// The component at `index`, if there is one, to be changed.
    pub fn component_mut(&mut self, index: usize) -> Option<ComponentMut<'_>> {
        let exists = index < self.model.subsystem(self.index())?.components().len();
        let index = exists.then_some(index as u32)?;
        Some(ComponentMut { model: self.model, subsystem: self.index, index })
    }

    /// Changes the number of units that must work.
    pub fn set_k(&mut self, k: u32) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_k(m, s, k) })
    }

    /// Sets the fewest units in all that an optimiser may choose; `None`, the default, is k.
    pub fn set_min_units(&mut self, units: Option<u32>) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_min_units(m, s, cap(units)) })
    }

    /// Sets the most units in all that an optimiser may choose; the default is `None`.
    pub fn set_max_units(&mut self, units: Option<u32>) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_max_units(m, s, cap(units)) })
    }

    /// Says whether an optimiser may combine types, as it may by default.
    pub fn set_mixing(&mut self, mixing: bool) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_mixing(m, s, mixing) })
    }

    /// Makes like repairable units share `count` repair crews; 0 means one crew a unit.
    ///
    /// Once crews use a resource, an optimiser chooses their number, from 1 to the number of units
    /// and to `max`. Otherwise it keeps `count`, and at least that many units.
    pub fn set_crews(&mut self, count: u32, max: Option<u32>) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_crews(m, s, count, cap(max)) })
    }

    /// Says how much of `resource` each repair crew uses.
    pub fn set_crew_use(&mut self, resource: &str, amount: f64) -> Result<&mut Self> {
        let resource = c_string(resource)?;
        self.set(|m, s| unsafe { sys::reliab_model_set_crew_use(m, s, resource.as_ptr(), amount) })
    }

    /// Gives the total of `resource` for 0, 1, 2, ... crews; the table's end caps their number.
    pub fn set_crew_use_table(&mut self, resource: &str, totals: &[f64]) -> Result<&mut Self> {
        let (resource, count) = (c_string(resource)?, length(totals)?);
        // SAFETY: C reads `count` totals.
        self.set(|m, s| unsafe {
            sys::reliab_model_set_crew_use_table(m, s, resource.as_ptr(), totals.as_ptr(), count)
        })
    }

    /// Makes each of j working like units fail at the rate λ / j^`exponent`.
    pub fn set_dependence(&mut self, exponent: f64) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_dependence(m, s, exponent) })
    }

    /// Makes spares wait cold; each switch-over succeeds with probability `switch_reliability`.
    pub fn set_standby(&mut self, switch_reliability: f64) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_standby(m, s, switch_reliability) })
    }

    /// Gives the share `beta` of a unit's failure probability, or hazard, to one common event.
    pub fn set_common_cause(&mut self, beta: f64) -> Result<&mut Self> {
        self.set(|m, s| unsafe { sys::reliab_model_set_common_cause(m, s, beta) })
    }

    /// Calls `setter` with the model and the subsystem.
    fn set(
        &mut self,
        setter: impl FnOnce(*mut sys::reliab_model, u32) -> sys::reliab_status,
    ) -> Result<&mut Self> {
        check(setter(self.model.0.as_mut_ptr(), self.index))?;
        Ok(self)
    }
}
