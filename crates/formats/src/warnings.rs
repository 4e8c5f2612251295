use crate::error::one_line;

const MOST: usize = 50;

/// Distinct warnings, few enough to read.
#[derive(Debug, Default)]
pub(crate) struct Warnings {
    lines: Vec<String>,
    left_out: u64,
}

impl Warnings {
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

    /// One warning for all the points and lines of a file, counted in `unit`s.
    pub fn points_and_lines(&mut self, points: u64, lines: u64, unit: &str) {
        if points > 0 || lines > 0 {
            self.add(format!(
                "skipped {points} point and {lines} line {unit}s: only triangles are drawn"
            ));
        }
    }

    /// Exporters write NaN for the normal of a face without area, which harms nothing else.
    pub fn bad_normal(&mut self) {
        self.add("some normals are not finite: their faces are shaded flat");
    }

    pub fn into_lines(mut self) -> Vec<String> {
        if self.left_out > 0 {
            self.lines.push(format!("{} more warnings are left out", self.left_out));
        }
        self.lines
    }
}
