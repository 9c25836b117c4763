//! How subsystems make a system: block diagrams, path and cut sets, and networks.

use crate::convert::{c_string, index, length};
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, Model, Result};

/// A part of one model's structure: a subsystem, made `from` its index, or a group of blocks.
///
/// Build from the inside out, then pass the outermost block to [`Model::set_structure`]. A block
/// used twice is one physical thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block(u32);

impl Block {
    fn or_none(block: Option<Self>) -> u32 {
        block.map_or(sys::RELIAB_NONE, |block| block.0)
    }

    /// Takes the block that `add` gives through its out-parameter.
    fn from_call(add: impl FnOnce(*mut u32) -> sys::reliab_status) -> Result<Self> {
        let mut block = 0;
        check(add(&mut block))?;
        Ok(Self(block))
    }
}

impl From<usize> for Block {
    fn from(subsystem: usize) -> Self {
        Self(index(subsystem))
    }
}

fn numbers(blocks: impl IntoIterator<Item = impl Into<Block>>) -> Vec<u32> {
    blocks.into_iter().map(|block| block.into().0).collect()
}

/// The structure.
impl Model {
    /// Adds a block that works while all of `members` work.
    pub fn add_series(
        &mut self,
        members: impl IntoIterator<Item = impl Into<Block>>,
    ) -> Result<Block> {
        self.add_group(numbers(members), |raw, members, count, out| unsafe {
            sys::reliab_model_add_series(raw, members, count, out)
        })
    }

    /// Adds a block that works while any of `members` works.
    pub fn add_parallel(
        &mut self,
        members: impl IntoIterator<Item = impl Into<Block>>,
    ) -> Result<Block> {
        self.add_group(numbers(members), |raw, members, count, out| unsafe {
            sys::reliab_model_add_parallel(raw, members, count, out)
        })
    }

    /// Adds a block that works while at least `k` of `members` work.
    pub fn add_k_of_n(
        &mut self,
        k: u32,
        members: impl IntoIterator<Item = impl Into<Block>>,
    ) -> Result<Block> {
        self.add_group(numbers(members), |raw, members, count, out| unsafe {
            sys::reliab_model_add_k_of_n(raw, k, members, count, out)
        })
    }

    /// Adds a block that works while all the members of some set work. Sets need not be minimal.
    pub fn add_path_sets(
        &mut self,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Block>>>,
    ) -> Result<Block> {
        self.add_sets(sets, |raw, members, sizes, count, out| unsafe {
            sys::reliab_model_add_path_sets(raw, members, sizes, count, out)
        })
    }

    /// Adds a block that fails when all the members of some set fail. Sets need not be minimal.
    pub fn add_cut_sets(
        &mut self,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Block>>>,
    ) -> Result<Block> {
        self.add_sets(sets, |raw, members, sizes, count, out| unsafe {
            sys::reliab_model_add_cut_sets(raw, members, sizes, count, out)
        })
    }

    /// Adds a block that works while the first terminal of `network` reaches all the others.
    pub fn add_network(&mut self, network: &Network) -> Result<Block> {
        Block::from_call(|out| unsafe {
            sys::reliab_model_add_network(self.0.as_mut_ptr(), network.0.as_ptr(), out)
        })
    }

    /// Makes `block` the system; `None`, the default, puts all subsystems in series.
    pub fn set_structure(&mut self, block: Option<Block>) -> Result<&mut Self> {
        let block = Block::or_none(block);
        check(unsafe { sys::reliab_model_set_structure(self.0.as_mut_ptr(), block) })?;
        Ok(self)
    }

    /// Calls `add` with the model, the members, their number, and room for the block.
    fn add_group(
        &mut self,
        members: Vec<u32>,
        add: impl FnOnce(*mut sys::reliab_model, *const u32, u32, *mut u32) -> sys::reliab_status,
    ) -> Result<Block> {
        let count = length(&members)?;
        Block::from_call(|out| add(self.0.as_mut_ptr(), members.as_ptr(), count, out))
    }

    /// Calls `add` with the model, the sets end to end, their sizes, their number, and room for the
    /// block.
    fn add_sets(
        &mut self,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Block>>>,
        add: impl FnOnce(
            *mut sys::reliab_model,
            *const u32,
            *const u32,
            u32,
            *mut u32,
        ) -> sys::reliab_status,
    ) -> Result<Block> {
        let (mut members, mut sizes) = (Vec::new(), Vec::new());
        for set in sets.into_iter().map(numbers) {
            sizes.push(length(&set)?);
            members.extend(set);
        }
        self.add_group(sizes, |raw, sizes, count, out| {
            add(raw, members.as_ptr(), sizes, count, out)
        })
    }
}

/// A network under construction. Its nodes are named, and exist once a link touches them.
#[derive(Debug)]
pub struct Network(Handle<sys::reliab_network>);

impl Network {
    /// Makes an empty network.
    pub fn new() -> Self {
        Self(unsafe { Handle::new(|out| sys::reliab_network_new(out)) }.expect("out of memory"))
    }

    /// Adds a two-way link that is up while `block` works, or always if that is `None`.
    pub fn add_link(&mut self, from: &str, to: &str, block: Option<Block>) -> Result<&mut Self> {
        self.link(from, to, block, false)
    }

    /// Adds a one-way link that is up while `block` works, or always if that is `None`.
    pub fn add_arc(&mut self, from: &str, to: &str, block: Option<Block>) -> Result<&mut Self> {
        self.link(from, to, block, true)
    }

    /// Makes `node` fail with `block`. A terminal that has failed is not reached.
    pub fn set_node(&mut self, node: &str, block: impl Into<Block>) -> Result<&mut Self> {
        let (node, block) = (c_string(node)?, block.into().0);
        check(unsafe { sys::reliab_network_set_node(self.0.as_mut_ptr(), node.as_ptr(), block) })?;
        Ok(self)
    }

    /// Makes `node` a terminal. Name two or more, the source first.
    pub fn add_terminal(&mut self, node: &str) -> Result<&mut Self> {
        let node = c_string(node)?;
        check(unsafe { sys::reliab_network_add_terminal(self.0.as_mut_ptr(), node.as_ptr()) })?;
        Ok(self)
    }

    /// Makes every node a terminal, instead of naming any. The source is where the first link starts.
    pub fn set_all_terminals(&mut self) -> Result<&mut Self> {
        check(unsafe { sys::reliab_network_set_all_terminals(self.0.as_mut_ptr()) })?;
        Ok(self)
    }

    fn link(&mut self, from: &str, to: &str, block: Option<Block>, arc: bool) -> Result<&mut Self> {
        let (raw, block) = (self.0.as_mut_ptr(), Block::or_none(block));
        let (from, to) = (c_string(from)?, c_string(to)?);
        check(unsafe {
            sys::reliab_network_add_link(raw, from.as_ptr(), to.as_ptr(), block, arc)
        })?;
        Ok(self)
    }
}

impl Default for Network {
    fn default() -> Self {
        Self::new()
    }
}
