use std::{fmt::Display, io, path::PathBuf};

/// Why a model could not be read. Every message is one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The model's file could not be opened.
    #[error("cannot read {}: {source}", one_line(&path.to_string_lossy()))]
    Read {
        /// The file.
        path: PathBuf,
        /// Why not.
        source: io::Error,
    },
    /// The model is damaged, needs something that is missing or unsupported, or passes a limit.
    #[error("{}: {cause}", one_line(&path.to_string_lossy()))]
    Invalid {
        /// The model's file.
        path: PathBuf,
        /// The place in the file, and what is wrong there.
        cause: String,
    },
}

/// What is wrong, after the places that lead to it.
#[derive(Debug)]
pub(crate) struct Fault(pub String);

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    pub fn into_line(self) -> String {
        one_line(&self.0)
    }
}

impl<E: std::error::Error> From<E> for Fault {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// Returns a [`Fault`] with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => { return Err($crate::error::Fault(format!($($message)*))) };
}
pub(crate) use fail;

/// Names the place of a fault.
pub(crate) trait At<T> {
    /// Puts, say, "node 3: " before the message.
    fn at(self, kind: &str, which: impl Display) -> Result<T>;
}

impl<T, E: Into<Fault>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, kind: &str, which: impl Display) -> Result<T> {
        self.map_err(|fault| Fault(format!("{kind} {which}: {}", fault.into().0)))
    }
}

/// The item at `index`, or a fault that says how many there are.
pub(crate) fn item<'a, T>(items: &'a [T], kind: &str, index: usize) -> Result<&'a T> {
    match items.get(index) {
        Some(item) => Ok(item),
        None => fail!("{kind} {index} is out of range: there are {}", items.len()),
    }
}

/// A short quotation of text from a file.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Keeps a file's text from breaking the line, flooding a terminal or steering it.
pub(crate) fn one_line(text: &str) -> String {
    let printable = |letter: char| if letter.is_control() { '?' } else { letter };
    text.chars().take(1000).map(printable).collect()
}
