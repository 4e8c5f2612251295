use std::{io, path::PathBuf};

/// Why a scene or camera path could not be made. Every message is one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Data given to a [`crate::SceneBuilder`], a camera path or a generator is not sound.
    #[error("{0}")]
    Invalid(String),
    /// A file could not be read.
    #[error("cannot read {}: {source}", path.display())]
    Read {
        /// The file.
        path: PathBuf,
        /// Why not.
        source: io::Error,
    },
    /// A text file says something wrong.
    #[error("{}: {}{cause}", path.display(), line.map_or(String::new(), |n| format!("line {n}: ")))]
    Text {
        /// The file.
        path: PathBuf,
        /// The line at fault, counted from one.
        line: Option<usize>,
        /// What is wrong there.
        cause: String,
    },
}
