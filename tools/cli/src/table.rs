//! Tables for people. The page shows the same cells, so a table crate would replace only `Display`.

use std::fmt;

pub use render::text::{count, mebibytes};

use crate::output::plain;

/// Columns of text. One that holds only numbers is aligned to the right.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<T: AsRef<str>>(headings: impl IntoIterator<Item = T>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.row(headings);
        table
    }

    pub fn row<T: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = T>) {
        self.rows.push(cells.into_iter().map(|cell| plain(cell.as_ref())).collect());
    }

    /// The headings, then the rows.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let is_number = |cell: &String| {
            cell.chars().all(|letter| letter.is_ascii_digit() || ".,-+%x ±~".contains(letter))
        };
        self.rows.iter().skip(1).filter_map(|row| row.get(column)).all(is_number)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = |index: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(index));
            (cells.map(|cell| cell.chars().count()).max().unwrap_or(0), self.is_numeric(index))
        };
        let columns: Vec<_> = (0..self.rows[0].len()).map(column).collect();
        for row in &self.rows {
            let aligned = |(cell, &(width, right)): (&String, &(usize, bool))| {
                if right { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
            };
            writeln!(
                out,
                "{}",
                row.iter().zip(&columns).map(aligned).collect::<Vec<_>>().join("  ").trim_end()
            )?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_align_right_and_names_stay_text() {
        let mut table = Table::new(["scene", "objects"]);
        table.row(["a\x1b[2J\n", &count(1_234_567.6)]);
        table.row(["b", &count(12.0)]);
        assert_eq!(table.to_string(), "scene     objects\na [2J   1,234,568\nb              12\n");
    }
}
