//! The lines of a text file, decoded a block at a time.

use std::{io::BufRead, ops::Range};

use scene::limits::Limit;

use crate::{
    error::{At, Result},
    source::Source,
    words::{decode, take_number},
};

pub(crate) const LINE: Limit = Limit::new("bytes in a line", 64 << 20);

pub(crate) struct Lines<'a> {
    source: Source<'a>,
    /// Bytes after the last line end that has been decoded.
    pending: Vec<u8>,
    text: String,
    offset: usize,
    /// What [`Self::take_number`] has left of the last line.
    rest: Range<usize>,
    number: u64,
}

impl<'a> Lines<'a> {
    /// Reads a [narrowed](Source::narrowed) source, of which `lines_before` have been read.
    pub fn new(source: Source<'a>, lines_before: u64) -> Self {
        let (pending, text) = (Vec::new(), String::new());
        Self { source, pending, text, offset: 0, rest: 0..0, number: lines_before }
    }

    /// The number of the last line that was read, counted from one.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The next line that is not blank, trimmed, after its number.
    pub fn next(&mut self) -> Result<Option<(u64, &str)>> {
        self.rest = 0..0;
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
                self.rest = content.clone();
                return Ok(Some((self.number, &self.text[content])));
            }
        }
    }

    /// What is left of the last line.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.text[self.rest.clone()]
    }

    /// Takes the next number off the last line.
    #[inline]
    pub fn take_number(&mut self) -> Result<Option<f64>> {
        let mut rest = self.rest();
        let number = take_number(&mut rest)?;
        self.rest.start = self.rest.end - rest.len();
        Ok(number)
    }

    /// Whether the file ends within the last line, which may then be only a part of one.
    pub fn is_unended(&self) -> bool {
        self.offset > self.text.len()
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
        self.text.push_str(&decode(&self.pending[..complete]));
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
