//! How the numbers of a text file are dealt to its items.

use crate::{
    error::{Result, fail},
    lines::Lines,
    warnings::{Flaw, Warnings},
};

const SURPLUS: Flaw = Flaw("skipped the ends of lines that hold more than the header declares");

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Each item starts a line. It may run on over more lines, if it then ends with one.
    Lines,
    /// Line ends mean nothing.
    Stream,
}

pub(super) struct Text<'a> {
    lines: Lines<'a>,
    layout: Layout,
    /// Whether the first line of the next item has been fetched.
    fetched: bool,
    /// Whether an item has ended before its line did.
    pub has_surplus: bool,
}

impl<'a> Text<'a> {
    pub fn new(lines: Lines<'a>, layout: Layout) -> Self {
        Self { lines, layout, fetched: false, has_surplus: false }
    }

    pub fn line(&self) -> u64 {
        self.lines.number()
    }

    /// Moves to where the next item starts, if there is one.
    #[inline]
    pub fn has_more(&mut self) -> Result<bool> {
        while !self.fetched && self.lines.next()?.is_some() {
            self.fetched = !self.line_is_done();
        }
        Ok(self.fetched)
    }

    /// Has `fill` take the numbers of one item.
    #[inline]
    pub fn item(
        &mut self,
        warnings: &mut Warnings,
        fill: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.has_more()?;
        let first = self.line();
        fill(self)?;
        let surplus = !self.line_is_done();
        self.fetched = surplus && self.layout == Layout::Stream;
        if surplus && self.layout == Layout::Lines {
            self.has_surplus = true;
            if self.line() > first {
                fail!("line {first} is cut short: the lines after it do not complete it evenly");
            }
            warnings.count(SURPLUS, format_args!("line {first}"));
        }
        Ok(())
    }

    #[inline]
    pub fn number(&mut self) -> Result<f64> {
        loop {
            if let Some(number) = self.lines.take_number()? {
                return Ok(number);
            }
            if self.lines.next()?.is_none() {
                fail!("the file is cut short");
            }
        }
    }

    #[inline]
    fn line_is_done(&self) -> bool {
        matches!(self.lines.rest().as_bytes().trim_ascii_start(), [] | [b'#', ..])
    }
}
