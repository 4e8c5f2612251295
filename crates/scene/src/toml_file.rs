//! What scene files and camera path files share.

use std::{
    fmt::Display,
    path::{Path, PathBuf},
};

use serde::{Deserialize, de::DeserializeOwned};

use crate::{Error, decode_text, read_file};

/// About 80,000 recorded keys.
const MAX_BYTES: u64 = 16 << 20;

/// The text of a TOML file, with the name that its errors carry.
#[derive(Debug, Clone)]
pub struct TomlFile {
    path: PathBuf,
    text: String,
}

#[derive(Deserialize)]
struct Header {
    version: Option<toml::Spanned<i64>>,
}

impl TomlFile {
    /// Text that did not come straight from a file; errors call it `path`.
    pub fn new(path: &Path, text: String) -> Self {
        Self { path: path.into(), text }
    }

    /// Reads and decodes a file of at most 16 MiB.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Ok(Self::new(path, decode_text(&read_file(path, MAX_BYTES)?).into_owned()))
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Deserializes the file. A `version` other than 1 is refused before any key is judged.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, Error> {
        match self.deserialize::<Header>()?.version {
            Some(version) if *version.get_ref() != 1 => {
                let hint = if *version.get_ref() > 1 { "; it needs a newer hroc" } else { "" };
                let cause =
                    format!("`version` is {}, and only 1 is known{hint}", version.get_ref());
                Err(self.error(Some(version.span().start), cause))
            }
            _ => self.deserialize(),
        }
    }

    /// A one-line error that names this file, and the line that holds the byte at `offset`.
    pub fn error(&self, offset: Option<usize>, cause: impl Display) -> Error {
        let line_ends = |offset| self.text.bytes().take(offset).filter(|&byte| byte == b'\n');
        let mut cause = cause.to_string().replace(char::is_control, " ");
        // A cause may quote a value of any length.
        cause.truncate(cause.floor_char_boundary(300));
        Error::Text {
            path: self.path.clone(),
            line: offset.map(|offset| line_ends(offset).count() + 1),
            cause,
        }
    }

    fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map(|span| span.start);
            // The quoted line names the key, and shows invisible characters as escapes.
            let quote = offset.map(|offset| format!(", at {:?}", self.line_at(offset)));
            self.error(offset, format!("{}{}", error.message(), quote.unwrap_or_default()))
        })
    }

    fn line_at(&self, offset: usize) -> &str {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let start = before.rfind('\n').map_or(0, |line_end| line_end + 1);
        self.text[start..].lines().next().unwrap_or_default().trim_ascii()
    }
}
