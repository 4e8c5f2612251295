//! The lines and numbers of a text file, decoded a block at a time.

use std::{io::BufRead, ops::Range};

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
            let rest = &self.text.as_bytes()[start..];
            let length = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            self.offset = start + length + 1;
            self.number += 1;
            let content = trim(&self.text, start..start + length);
            if !content.is_empty() {
                return Ok(Some((self.number, &self.text[content])));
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
#[inline]
fn trim(text: &str, mut line: Range<usize>) -> Range<usize> {
    let bytes = text.as_bytes();
    while !line.is_empty() && bytes[line.end - 1] <= b' ' {
        line.end -= 1;
    }
    loop {
        line.start += match bytes[line.clone()] {
            [0..=b' ', ..] => 1,
            [0xef, 0xbb, 0xbf, ..] => 3,
            _ => return line,
        };
    }
}

/// The first word of a trimmed line, and the rest.
#[inline]
pub(crate) fn first_word(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len());
    (&line[..end], line[end..].trim_ascii_start())
}

/// Takes the next number off `text`, unless its end or a comment comes first. The number may be NaN
/// or infinite, in the spelling of any C library.
#[inline]
pub(crate) fn take_number(text: &mut &str) -> Result<Option<f64>> {
    *text = text.trim_ascii_start();
    if text.is_empty() || text.starts_with('#') {
        return Ok(None);
    }
    match fast_float2::parse_partial(*text) {
        Ok((number, end)) if text.as_bytes().get(end).is_none_or(u8::is_ascii_whitespace) => {
            *text = &text[end..];
            Ok(Some(number))
        }
        _ => take_odd_number(text).map(Some),
    }
}

#[cold]
fn take_odd_number(text: &mut &str) -> Result<f64> {
    let (word, rest) = first_word(text);
    if word.contains(".#") || word.contains("nan(") {
        *text = rest;
        return Ok(f64::NAN);
    }
    if let Some((number, comment)) = word.find('#').map(|at| text.split_at(at))
        && let Ok(number) = number.parse()
    {
        *text = comment;
        return Ok(number);
    }
    let advice = if word.contains(',') { ": use a decimal point" } else { "" };
    fail!("{} is not a number{advice}", quote(word))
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
#[inline]
pub(crate) fn numbers<const N: usize>(mut text: &str, fewest: usize) -> Result<([f64; N], usize)> {
    let (mut values, mut count) = ([0.0; N], 0);
    while count < N
        && let Some(value) = take_number(&mut text)?
    {
        values[count] = value;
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
