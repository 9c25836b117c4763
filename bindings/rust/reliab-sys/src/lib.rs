//! Raw declarations of libreliab. The `reliab` crate is the safe way to use them.
//!
//! Each item carries the first paragraph of its comment in the C header, which has the rest.
//! `reliab/base.h` states the rules on errors, ownership and threads that every function follows.
//! A C enum is an integer type with constants, since a later library may add values.
//!
//! The crate links the library that pkg-config finds, and otherwise builds its bundled source.
//!
//! | feature | effect |
//! |---|---|
//! | `bundled` | builds the bundled source even where the library is installed |
//! | `json` (default) | gives the bundled source its JSON reader, which needs Jansson |

#![allow(non_camel_case_types)]
#![warn(missing_docs)]

#[rustfmt::skip]
mod headers;

pub use headers::*;
