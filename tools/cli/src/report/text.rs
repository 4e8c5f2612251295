//! Plain text inside HTML and SVG.

/// A generous mean width of a chart's letters.
pub const LETTER_WIDTH: f64 = 7.0;
const LONGEST_LABEL: usize = 40;

/// `text` as an element's content or a quoted attribute's value.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            _ if letter.is_control() && letter != '\n' => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// SVG text, centred vertically on `y`. A long one loses its middle.
pub fn label([x, y]: [f64; 2], class: &str, text: &str) -> String {
    let mut letters: Vec<_> = text.chars().collect();
    if letters.len() > LONGEST_LABEL {
        letters.splice(LONGEST_LABEL / 3..letters.len() - LONGEST_LABEL * 2 / 3, ['…']);
    }
    let text = escape(&String::from_iter(letters));
    format!("<text x=\"{x:.1}\" y=\"{:.1}\" class=\"{class}\">{text}</text>\n", y + 4.5)
}

/// The room that the longest of some labels needs.
pub fn room<'a>(labels: impl IntoIterator<Item = &'a str>) -> f64 {
    let longest = labels.into_iter().map(|text| text.chars().count()).max().unwrap_or(0);
    longest.min(LONGEST_LABEL) as f64 * LETTER_WIDTH + 20.0
}

pub fn line([x1, y1]: [f64; 2], [x2, y2]: [f64; 2], class: &str) -> String {
    format!("<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\" class=\"{class}\"/>\n")
}

/// A series' marks, in its colour and with its name as a tooltip.
pub fn series(name: &str, color: &str, marks: &str) -> String {
    format!("<g class=\"series\" color=\"{color}\"><title>{}</title>\n{marks}</g>\n", escape(name))
}
