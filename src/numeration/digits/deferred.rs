//! Long digit strings whose characters are written out only when someone needs them all at once.
//!
//! A million decimal digits are 6.6 million characters in base −1+i, and getting that much memory
//! from the system takes several times as long as working them out. To be printed or counted, they
//! need never be in memory together.

use std::fmt::Debug;
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

/// A compact form of a string in the usual characters.
pub(crate) trait Compact: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The number of characters.
    fn length(&self) -> usize;
    fn write_to(&self, out: &mut dyn Write) -> io::Result<()>;
}

#[derive(Debug)]
pub(super) struct Deferred {
    pub(super) compact: Box<dyn Compact>,
    characters: OnceLock<Vec<u8>>,
}

impl Deferred {
    pub(super) fn new(compact: impl Compact + 'static) -> Self {
        Self {
            compact: Box::new(compact),
            characters: OnceLock::new(),
        }
    }

    #[inline]
    pub(super) fn characters(&self) -> &[u8] {
        self.characters.get_or_init(|| {
            let mut characters = Vec::with_capacity(self.compact.length());
            let written = self.compact.write_to(&mut characters);
            written.expect("memory takes any text");
            characters
        })
    }
}
