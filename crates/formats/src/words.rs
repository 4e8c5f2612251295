//! The words and numbers of one line.

use std::borrow::Cow;

use crate::error::{Result, fail, quote};

/// Decodes text, and makes its no-break spaces plain. After a letter that is not ASCII, or before
/// a backslash, that byte may be half of a character.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = scene::decode_text(bytes);
    if memchr::memchr(0xa0, text.as_bytes()).is_none() {
        return text;
    }
    let (mut last, nexts) = (' ', text.chars().skip(1).chain([' ']));
    let plain = |(letter, next)| {
        last = if letter == '\u{a0}' && last.is_ascii() && next != '\\' { ' ' } else { letter };
        last
    };
    text.chars().zip(nexts).map(plain).collect()
}

/// The first word of a trimmed line, and the rest.
#[inline]
pub(crate) fn first_word(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len());
    (&line[..end], line[end..].trim_ascii_start())
}

/// The text before a `#` that starts a word.
pub(crate) fn without_comment(text: &str) -> &str {
    let starts_word = |&at: &usize| at == 0 || text.as_bytes()[at - 1].is_ascii_whitespace();
    let comment = text.match_indices('#').map(|(at, _)| at).find(starts_word);
    text[..comment.unwrap_or(text.len())].trim_ascii_end()
}

/// The start of a line of OBJ or MTL, if a backslash continues it. Directly after a letter that is
/// not ASCII, that byte is the second half of a character in Shift-JIS, GBK or Big5.
#[inline]
pub(crate) fn continued(line: &str) -> Option<&str> {
    let start = line.strip_suffix('\\')?;
    let ends_in_ascii = start.as_bytes().last().is_none_or(u8::is_ascii);
    (ends_in_ascii && without_comment(line).len() == line.len()).then_some(start)
}

/// Takes the next number off `text`, unless its end or a comment comes first. The number may be NaN
/// or infinite, in the spelling of any common language.
#[inline]
pub(crate) fn take_number(text: &mut &str) -> Result<Option<f64>> {
    *text = text.trim_ascii_start();
    if text.is_empty() || text.starts_with('#') {
        return Ok(None);
    }
    match fast_float2::parse_partial(*text) {
        Ok((number, end)) if text.as_bytes().get(end).is_none_or(u8::is_ascii_whitespace) => {
            *text = &text[end..];
            Ok(Some(number))
        }
        _ => take_odd_number(text).map(Some),
    }
}

#[cold]
fn take_odd_number(text: &mut &str) -> Result<f64> {
    let (word, rest) = first_word(text);
    let lower = word.trim_start_matches(['-', '+']).to_ascii_lowercase();
    let is_name =
        ["nanq", "nans", "qnan", "snan", "none", "null", "undefined", "∞"].contains(&&*lower);
    if is_name || lower.contains(".#") || lower.starts_with("nan(") || lower.starts_with("**") {
        *text = rest;
        return Ok(f64::NAN);
    }
    if let Some((number, comment)) = word.find('#').map(|at| text.split_at(at))
        && let Ok(number) = number.parse()
    {
        *text = comment;
        return Ok(number);
    }
    let advice = match word.chars().find(|letter| !letter.is_ascii()) {
        Some(letter) => format!(": it holds the character U+{:04X}", u32::from(letter)),
        None if word.contains(',') => ": use a decimal point".into(),
        None => String::new(),
    };
    fail!("{} is not a number{advice}", quote(word))
}

/// Up to `N` numbers that come before any comment, and how many there were: at least `fewest`.
#[inline]
pub(crate) fn numbers<const N: usize>(mut text: &str, fewest: usize) -> Result<([f64; N], usize)> {
    let (mut values, mut count) = ([0.0; N], 0);
    while count < N
        && let Some(value) = take_number(&mut text)?
    {
        values[count] = value;
        count += 1;
    }
    if count < fewest {
        fail!("{fewest} numbers are needed, but there are {count}");
    }
    Ok((values, count))
}
