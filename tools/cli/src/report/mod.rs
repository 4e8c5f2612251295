//! Results as one HTML page, with no script and no outside resource.
//!
//! The charts are our own: `plotters` writes neither tooltips nor classes, nor names a line at its end.

mod axis;
mod chart;
mod lines;
mod rows;
mod section;
mod text;

use std::path::Path;

use base64::{Engine, prelude::BASE64_STANDARD};
pub use chart::Chart;
pub use lines::{LineChart, Series};
pub use rows::{Bar, Range, Segment, bars, ranges};
pub use section::Section;
use text::escape;

use crate::{
    failure::{Failure, Result},
    output::OutputFile,
};

/// The width of a chart in its own units, which are pixels on a wide screen.
const CHART_WIDTH: f64 = 1140.0;
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/// The colour of the series at `index`.
pub fn color(index: usize) -> &'static str {
    const COLORS: [&str; 14] = [
        "#2563c9", "#e07410", "#1d9150", "#d12f3f", "#8250c8", "#0e9aa7", "#8a5a2b", "#d6479f",
        "#7c8a12", "#1b2a5c", "#6b7480", "#c29a00", "#7a1635", "#5a9fe8",
    ];
    COLORS[index % COLORS.len()]
}

/// The file of `--report`.
pub fn file(path: &Path) -> Result<OutputFile> {
    file_ending_in("--report", &["html", "htm"], path)
}

/// The file of `--chart`.
pub fn chart_file(path: &Path) -> Result<OutputFile> {
    file_ending_in("--chart", &["svg"], path)
}

/// The ending is checked, so that a forgotten name overwrites no scene.
fn file_ending_in(flag: &str, endings: &[&str], path: &Path) -> Result<OutputFile> {
    if !endings
        .iter()
        .any(|ending| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending)))
    {
        let (ending, path) = (endings[0], path.display());
        return Err(Failure::input(format!("{flag} takes FILE.{ending}, not {path}")));
    }
    OutputFile::new(path)
}

/// A page under construction. Every `&str` that it takes is plain text.
pub struct Page(String);

impl Page {
    /// Starts a page with its main finding, `facts`, the version and the command line.
    pub fn new(title: &str, answer: Option<&str>, facts: &[(&str, String)]) -> Self {
        let (title, style) = (escape(title), [include_str!("style.css"), chart::STYLE].concat());
        let mut page = Self(format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\"/>\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
        ));
        if let Some(answer) = answer {
            page.0 += &format!("<p class=\"answer\">{}</p>\n", escape(answer));
        }
        let about = [("Version", env!("CARGO_PKG_VERSION").into()), ("Command", command_line())];
        page.facts(&[facts, &about].concat());
        page
    }

    pub fn heading(&mut self, text: &str) {
        self.0 += &format!("<h2>{}</h2>\n", escape(text));
    }

    pub fn warning(&mut self, text: &str) {
        self.0 += &format!("<p class=\"warning\">{}</p>\n", escape(text));
    }

    /// A picture with facts beside it.
    pub fn picture(&mut self, png: &[u8], description: &str, facts: &[(&str, String)]) {
        let (data, description) = (BASE64_STANDARD.encode(png), escape(description));
        self.0 += &format!(
            "<div class=\"scene\"><img alt=\"{description}\" src=\"data:image/png;base64,{data}\"/>\n"
        );
        self.facts(facts);
        self.0 += "</div>\n";
    }

    pub fn chart(&mut self, title: &str, note: &str, chart: &Chart) {
        self.card(title, note, &chart.markup());
    }

    pub fn table(&mut self, Section { title, note, table }: &Section) {
        let numeric: Vec<_> = (0..table.rows()[0].len()).map(|it| table.is_numeric(it)).collect();
        let mut markup = String::from("<table>\n");
        for (index, row) in table.rows().iter().enumerate() {
            let tag = if index == 0 { "th" } else { "td" };
            markup += "<tr>";
            for (cell, &is_numeric) in row.iter().zip(&numeric) {
                let class = if is_numeric { " class=\"number\"" } else { "" };
                markup += &format!("<{tag}{class}>{}</{tag}>", escape(cell));
            }
            markup += "</tr>\n";
        }
        self.card(title, note, &(markup + "</table>"));
    }

    pub fn save(self, file: &OutputFile) -> Result<()> {
        file.write(|out| writeln!(out, "{}</body>\n</html>", self.0))
    }

    fn card(&mut self, title: &str, note: &str, markup: &str) {
        let (title, note) = (escape(title), escape(note));
        self.0 += &format!(
            "<section><h3>{title}</h3>\n<div class=\"wide\">{markup}</div><p>{note}</p></section>\n"
        );
    }

    fn facts(&mut self, facts: &[(&str, String)]) {
        self.0 += "<dl>\n";
        for (name, value) in facts {
            self.0 += &format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(value));
        }
        self.0 += "</dl>\n";
    }
}

/// This run's arguments, quoted for a POSIX shell.
fn command_line() -> String {
    let words = std::env::args_os().skip(1).map(|word| {
        let word = word.to_string_lossy();
        shlex::try_quote(&word).unwrap_or_default().into_owned()
    });
    format!("hroc {}", words.collect::<Vec<_>>().join(" "))
}
