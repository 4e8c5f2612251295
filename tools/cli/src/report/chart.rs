//! A finished chart, for a page or as a file of its own.

use super::{CHART_WIDTH, text::escape};
use crate::{
    failure::Result,
    output::{OutputFile, plain},
};

pub(super) const STYLE: &str = include_str!("chart.css");
const LINE_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 16.0;

/// Markup in which all text is escaped already.
pub struct Chart {
    height: f64,
    content: String,
    legend: String,
}

impl Chart {
    pub(super) fn new(height: f64, content: &str) -> Self {
        Self { height, content: content.into(), legend: String::new() }
    }

    /// Adds a key of names and colours, which only a page shows.
    pub fn with_legend<'a>(self, keys: impl IntoIterator<Item = (&'a str, &'static str)>) -> Self {
        let key = |(name, color)| {
            format!("<span><i style=\"background:{color}\"></i>{}</span>", escape(name))
        };
        let keys: String = keys.into_iter().map(key).collect();
        Self { legend: format!("<div class=\"legend\">{keys}</div>"), ..self }
    }

    pub(super) fn markup(&self) -> String {
        let Self { height, content, legend } = self;
        format!("{legend}<svg viewBox=\"0 0 {CHART_WIDTH} {height:.0}\">\n{content}</svg>")
    }

    /// Writes an SVG file with some lines of text above the chart, on white for dark pages too.
    pub fn save(&self, caption: &[String], file: &OutputFile) -> Result<()> {
        let top = 2.0 * MARGIN + LINE_HEIGHT * caption.len() as f64;
        let (width, height) = (CHART_WIDTH + 2.0 * MARGIN, top + self.height + MARGIN);
        file.write(|out| {
            writeln!(
                out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height:.0}\" \
                 font-family=\"sans-serif\" color=\"#1c2330\">\n<style>\n{STYLE}</style>\n\
                 <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
            )?;
            for (line, text) in (1..).zip(caption) {
                let (y, text) = (MARGIN + LINE_HEIGHT * f64::from(line), escape(&plain(text)));
                writeln!(out, "<text x=\"{MARGIN}\" y=\"{y}\" font-size=\"15\">{text}</text>")?;
            }
            writeln!(
                out,
                "<g transform=\"translate({MARGIN} {top})\">\n{}</g>\n</svg>",
                self.content
            )
        })
    }
}
