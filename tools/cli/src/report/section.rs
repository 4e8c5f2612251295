use std::fmt;

use crate::{output::plain, table::Table};

/// A table with its title and explanation, for the terminal and for the page alike.
pub struct Section {
    pub title: String,
    pub note: String,
    pub table: Table,
}

impl Section {
    pub fn new(title: impl Into<String>, note: impl Into<String>, table: Table) -> Self {
        Self { title: title.into(), note: note.into(), table }
    }
}

impl fmt::Display for Section {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{}\n{}", plain(&self.title), self.table.to_string().trim_end())?;
        self.note.lines().try_for_each(|line| write!(out, "\n{}", plain(line)))
    }
}
