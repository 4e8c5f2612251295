//! What a reader tells about the parts of a file that it skipped or mended.

use std::fmt::Display;

use crate::error::one_line;

const MOST: usize = 50;

/// A kind of fault that spoils only a part of a model, and what is done about it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Flaw(pub &'static str);

/// The flaws that several formats share.
impl Flaw {
    pub const POSITION: Self = Self("vertices that are not finite or lie past the limit of 1e14");
    pub const NORMAL: Self = Self("normals that are not finite give flat shading");
    pub const UV: Self = Self("texture coordinates that are not finite count as zero");
    pub const COLOR: Self = Self("vertex colours that are not finite count as white");
    pub const SHORT_FACE: Self = Self("skipped faces of fewer than three corners");
    pub const MATERIAL_VALUE: Self = Self("bad values in materials count as left out");
    pub const NO_MATERIAL: Self = Self("materials that are not defined are grey");
}

#[derive(Debug)]
struct Tally {
    flaw: Flaw,
    count: u64,
    first: String,
}

/// Distinct warnings, few enough to read.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    lines: Vec<String>,
    left_out: u64,
    tallies: Vec<Tally>,
    /// The triangles that [`Flaw::POSITION`] has cost.
    pub lost_triangles: u64,
}

impl Warnings {
    /// Warns of something that concerns the whole file.
    pub fn add(&mut self, warning: impl AsRef<str>) {
        let line = one_line(warning.as_ref());
        if self.lines.contains(&line) {
            return;
        }
        if self.lines.len() < MOST {
            self.lines.push(line);
        } else {
            self.left_out += 1;
        }
    }

    /// Counts one more case of `flaw`. Only the first one's `place` is kept.
    #[cold]
    pub fn count(&mut self, flaw: Flaw, place: impl Display) {
        match self.tallies.iter_mut().find(|tally| tally.flaw == flaw) {
            Some(tally) => tally.count += 1,
            None => self.tallies.push(Tally { flaw, count: 1, first: place.to_string() }),
        }
    }

    /// One warning for all the points and lines of a file, counted in `unit`s.
    pub fn points_and_lines(&mut self, points: u64, lines: u64, unit: &str) {
        if points > 0 || lines > 0 {
            self.add(format!(
                "skipped {points} point and {lines} line {unit}s: only triangles are drawn"
            ));
        }
    }

    /// The warning about lost triangles, if there are any.
    pub fn loss(&self) -> Option<String> {
        let tally = self.tallies.iter().find(|tally| tally.flaw == Flaw::POSITION)?;
        (self.lost_triangles > 0).then(|| self.line(tally))
    }

    fn line(&self, Tally { flaw, count, first }: &Tally) -> String {
        let cost = match self.lost_triangles {
            _ if *flaw != Flaw::POSITION => String::new(),
            1 => "skipped 1 triangle for ".into(),
            lost => format!("skipped {lost} triangles for "),
        };
        one_line(&format!("{cost}{}: {count}, first at {first}", flaw.0))
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = self.lines.clone();
        if self.left_out > 0 {
            lines.push(format!("{} more warnings are left out", self.left_out));
        }
        lines.extend(self.tallies.iter().map(|tally| self.line(tally)));
        lines
    }
}
