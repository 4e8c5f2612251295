//! A first look at the tool, as the command lines that a user would type.

use std::str::Split;

use crate::failure::{Failure, Result};

const RENDER: &str = "hroc render city --path rooftops --out city.png";
const BENCH: &str = "hroc bench city --path street --frames 24";
const VIEW: &str = "hroc view city";

/// The words of each command line.
pub fn steps(json: bool) -> Result<impl Iterator<Item = Split<'static, char>>> {
    if json {
        return Err(Failure::input("`demo` runs several commands, so it has no --json"));
    }
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let has_display =
        cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
    let lines = [RENDER, BENCH].into_iter().chain(has_display.then_some(VIEW));
    Ok(lines
        .inspect(|line| crate::output::note(&format!("\n$ {line}")))
        .map(|line| line.split(' ')))
}
