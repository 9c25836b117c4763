//! Reading JSON models and CSV parts lists, and writing JSON and drawings.

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::io::{AsFd, AsRawFd};
use std::path::Path;
use std::str::FromStr;

use crate::convert::{c_string, optional_text, take_text};
use crate::error::check;
use crate::handle::Handle;
use crate::{sys, Design, Error, Model, Result};

/// What a text holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JSON if it starts with a brace or a bracket, otherwise CSV.
    #[default]
    Detect,
    /// A model file.
    Json,
    /// A parts list.
    Csv,
}

impl Format {
    fn to_raw(self) -> sys::reliab_format {
        match self {
            Self::Detect => sys::RELIAB_FORMAT_DETECT,
            Self::Json => sys::RELIAB_FORMAT_JSON,
            Self::Csv => sys::RELIAB_FORMAT_CSV,
        }
    }
}

fn c_path(path: &Path) -> Result<CString> {
    c_string(path.as_os_str().as_bytes())
}

/// Files. In a library built without JSON, whatever needs it fails with
/// [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported).
impl Model {
    /// Reads the file at `path`.
    ///
    /// A name that ends in `.json`, `.csv` or `.tsv` gives the format; otherwise the content does.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = c_path(path.as_ref())?;
        unsafe { Handle::new(|out| sys::reliab_model_load(path.as_ptr(), out)) }.map(Self)
    }

    /// Reads an open file or pipe, such as standard input, from its descriptor to its end.
    ///
    /// What a buffered reader has already taken from the descriptor is not seen.
    pub fn read(file: impl AsFd, format: Format) -> Result<Self> {
        let (descriptor, format) = (file.as_fd().as_raw_fd(), format.to_raw());
        unsafe { Handle::new(|out| sys::reliab_model_read(descriptor, format, out)) }.map(Self)
    }

    /// Reads `text` in UTF-8 or UTF-16; a parts list may also be Windows-1252.
    pub fn parse(text: impl AsRef<[u8]>, format: Format) -> Result<Self> {
        let text = text.as_ref();
        let (start, size, format) = (text.as_ptr().cast(), text.len(), format.to_raw());
        // SAFETY: C reads `size` bytes, and needs no terminator.
        unsafe { Handle::new(|out| sys::reliab_model_parse(start, size, format, out)) }.map(Self)
    }

    /// Sentences on what the reader skipped or assumed. Show them to whoever wrote the file.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        (0..).map_while(|i| unsafe { optional_text(sys::reliab_model_notice(self.0.as_ptr(), i)) })
    }

    /// The model as JSON, with its design, goal and notes. An unfinished model is refused.
    pub fn to_json(&self) -> Result<String> {
        unsafe { take_text(|out| sys::reliab_model_to_json(self.0.as_ptr(), out)) }
    }

    /// Writes the model as JSON. The file is replaced in one step or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = c_path(path.as_ref())?;
        check(unsafe { sys::reliab_model_save(self.0.as_ptr(), path.as_ptr()) })
    }

    /// Draws the structure as Graphviz DOT, with the units of `design` in each subsystem.
    pub fn draw(&self, design: Option<&Design>) -> Result<String> {
        let design = Design::or_installed(design);
        unsafe { take_text(|out| sys::reliab_model_draw(self.0.as_ptr(), design, out)) }
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Format::Detect)
    }
}
