//! What scene files and camera path files share.

use std::{
    fmt::Display,
    ops::Range,
    path::{Path, PathBuf},
};

use serde::{Deserialize, de::DeserializeOwned};

use crate::{Error, decode_text, input::is_in_code_page, read_file};

/// About 80,000 recorded keys.
const MAX_BYTES: u64 = 16 << 20;

/// The text of a TOML file, with the name that its errors carry.
#[derive(Debug, Clone)]
pub struct TomlFile {
    path: PathBuf,
    text: String,
    /// Whether its letters beyond ASCII are a guess.
    in_code_page: bool,
}

#[derive(Deserialize)]
struct Header {
    version: Option<toml::Spanned<i64>>,
}

impl TomlFile {
    /// Text that did not come straight from a file; errors call it `path`.
    pub fn new(path: &Path, text: String) -> Self {
        Self { path: path.into(), text, in_code_page: false }
    }

    /// Reads and decodes a file of at most 16 MiB.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = read_file(path, MAX_BYTES)?;
        let text = decode_text(&bytes).into_owned();
        Ok(Self { path: path.into(), text, in_code_page: is_in_code_page(&bytes) })
    }

    /// The same file with each line, and its line end, passed through `edit`.
    #[must_use]
    pub fn map_lines(self, edit: impl FnMut(&str) -> String) -> Self {
        Self { text: self.text.split_inclusive('\n').map(edit).collect(), ..self }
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
        if self.in_code_page && offset.is_some_and(|offset| !self.line_at(offset).is_ascii()) {
            cause.push_str("; the file is not UTF-8: save it as UTF-8");
        }
        Error::Text {
            path: self.path.clone(),
            line: offset.map(|offset| line_ends(offset).count() + 1),
            cause,
        }
    }

    fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map(|span| span.start);
            let cause = error.span().and_then(|span| self.lookalike(span));
            let cause = cause.as_deref().unwrap_or(error.message());
            // The quoted line names the key, and shows invisible characters as escapes.
            let quote = offset.map(|offset| format!(", at {:?}", self.line_at(offset)));
            self.error(offset, format!("{cause}{}", quote.unwrap_or_default()))
        })
    }

    /// Names a character at a fault that passes for one of TOML's, as web pages and word
    /// processors write them.
    fn lookalike(&self, span: Range<usize>) -> Option<String> {
        let (before, after) = self.text.split_at(self.text.floor_char_boundary(span.start));
        // The parser may stumble only over the word that follows it.
        let before = before.trim_end_matches([' ', '\t']).chars().next_back();
        let at_fault = after.chars().take_while(|&letter| letter != '\n').take(span.len() + 1);
        // In another code page, the same byte may be the second half of a character.
        let is_guess = |letter: char| !letter.is_ascii() && letter != '\u{a0}';
        if self.in_code_page && self.line_at(span.start).contains(is_guess) {
            return None;
        }
        before.into_iter().chain(at_fault).find_map(|letter| {
            let (name, plain) = match letter {
                '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a no-break space", "a plain space"),
                '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
                    ("an invisible character", "nothing")
                }
                '\u{2018}'..='\u{201f}' => ("a curly quote", "a straight one"),
                '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a dash", "a plain minus"),
                '\u{ff01}'..='\u{ff5e}' => ("a full-width character", "the plain one"),
                _ if letter.is_whitespace() && !letter.is_ascii() => {
                    ("a special space", "a plain one")
                }
                _ => return None,
            };
            Some(format!("it holds {name} (U+{:04X}) where {plain} belongs", u32::from(letter)))
        })
    }

    fn line_at(&self, offset: usize) -> &str {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let start = before.rfind('\n').map_or(0, |line_end| line_end + 1);
        self.text[start..].lines().next().unwrap_or_default().trim_ascii()
    }
}
