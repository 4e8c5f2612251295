//! Names and figures as the terminal, reports and the viewer all show them.

/// Users' text on one line, and without escape sequences.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A count, rounded, with commas between thousands.
pub fn count(value: f64) -> String {
    let digits = format!("{:.0}", value.max(0.0));
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A size, without its unit.
pub fn mebibytes(bytes: u64) -> String {
    format!("{:.1}", bytes as f64 / f64::from(1 << 20))
}
