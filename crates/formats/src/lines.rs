//! The lines and numbers of a text file, decoded a block at a time.

use std::io::BufRead;

use scene::limits::Limit;

use crate::{
    error::{At, Result, fail, quote},
    source::Source,
};

pub(crate) const LINE: Limit = Limit::new("bytes in a line", 64 << 20);

pub(crate) struct Lines<'a> {
    source: Source<'a>,
    /// Bytes after the last line end that has been decoded.
    pending: Vec<u8>,
    text: String,
    offset: usize,
    number: u64,
}

impl<'a> Lines<'a> {
    /// Reads a [narrowed](Source::narrowed) source, of which `lines_before` have been read.
    pub fn new(source: Source<'a>, lines_before: u64) -> Self {
        Self { source, pending: Vec::new(), text: String::new(), offset: 0, number: lines_before }
    }

    /// The number of the last line that was read, counted from one.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The next line that is not blank, trimmed, after its number.
    pub fn next(&mut self) -> Result<Option<(u64, &str)>> {
        loop {
            if self.offset >= self.text.len() && !self.refill().at("line", self.number + 1)? {
                return Ok(None);
            }
            let start = self.offset;
            let end = self.text[start..].find('\n').map_or(self.text.len(), |end| start + end);
            self.offset = end + 1;
            self.number += 1;
            if !trim(&self.text[start..end]).is_empty() {
                return Ok(Some((self.number, trim(&self.text[start..end]))));
            }
        }
    }

    fn refill(&mut self) -> Result<bool> {
        let complete = loop {
            let block = self.source.reader.fill_buf()?;
            let (before, length) = (self.pending.len(), block.len());
            LINE.check(before as u64)?;
            self.pending.extend_from_slice(block);
            // A final `\r` may be half of a line end.
            let certain = block.strip_suffix(b"\r").unwrap_or(block);
            let last = certain.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
            self.source.reader.consume(length);
            match last {
                Some(last) => break before + last + 1,
                None if length == 0 => break before,
                None => {}
            }
        };
        self.text.clear();
        self.text.push_str(&scene::decode_text(&self.pending[..complete]));
        self.pending.drain(..complete);
        self.offset = 0;
        Ok(complete > 0)
    }
}

/// Also drops zero padding, DOS's end-of-file mark, and the byte-order marks of joined files.
fn trim(line: &str) -> &str {
    line.trim_matches(|letter: char| letter <= ' ' || matches!(letter, '\u{a0}' | '\u{feff}'))
}

/// The first word of a trimmed line, and the rest.
pub(crate) fn first_word(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len());
    (&line[..end], line[end..].trim_ascii_start())
}

/// A number, which may be NaN or infinite in the spelling of any C library.
#[inline]
pub(crate) fn any_number(word: &str) -> Result<f64> {
    match word.parse() {
        Ok(number) => Ok(number),
        Err(_) if word.contains(".#") || word.contains("nan(") => Ok(f64::NAN),
        Err(_) if word.contains(',') => {
            fail!("{} is not a number: use a decimal point", quote(word))
        }
        Err(_) => fail!("{} is not a number", quote(word)),
    }
}

/// Refuses what single precision cannot hold.
#[inline]
pub(crate) fn finite(number: f64) -> Result<f64> {
    if !(number as f32).is_finite() {
        fail!("{number:?} is not a finite number in single precision");
    }
    Ok(number)
}

/// Up to `N` numbers that come before any comment, and how many there were: at least `fewest`.
pub(crate) fn numbers<const N: usize>(text: &str, fewest: usize) -> Result<([f64; N], usize)> {
    let (mut values, mut count) = ([0.0; N], 0);
    for (value, word) in values.iter_mut().zip(words(text)) {
        *value = any_number(word)?;
        count += 1;
    }
    if count < fewest {
        fail!("{fewest} numbers are needed, but there are {count}");
    }
    Ok((values, count))
}

/// Like [`numbers`], but all of them [`finite`].
pub(crate) fn finite_numbers<const N: usize>(
    text: &str,
    fewest: usize,
) -> Result<([f64; N], usize)> {
    let (values, count) = numbers(text, fewest)?;
    values.iter().try_for_each(|&value| finite(value).map(drop))?;
    Ok((values, count))
}

/// The words before any comment.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_ascii_whitespace().take_while(|word| !word.starts_with('#'))
}
