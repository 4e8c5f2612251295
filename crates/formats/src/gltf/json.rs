//! From the text of a file to its document. A sound file is parsed once; any other is mended.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::Value;

use super::{
    mend,
    schema::{Asset, Document, Preamble},
};
use crate::{
    error::{Fault, Result, fail, quote},
    warnings::{Flaw, Warnings},
    words::take_number,
};

const NOT_FINITE: Flaw = Flaw("the JSON holds NaN or infinity, which JSON does not allow");

pub(super) fn parse(bytes: &[u8], warnings: &mut Warnings) -> Result<Document> {
    let text = scene::decode_text(bytes);
    let is_converted = matches!(text, Cow::Owned(_));
    // Some writers pad the chunk with zeros.
    let text = text.trim_end_matches(['\0', ' ', '\n']);
    let is_wide = bytes.iter().take(4).any(|&byte| byte == 0);
    let in_code_page = is_converted && !is_wide && str::from_utf8(bytes).is_err();
    let escaped = in_code_page.then(|| escape_second_bytes(text));
    let sound = escaped
        .as_deref()
        .into_iter()
        .chain([text])
        .find_map(|text| serde_json::from_str(text).ok());
    let document: Document = match sound {
        Some(document) => document,
        None => parse_untidy(escaped.as_deref().unwrap_or(text), warnings)?,
    };
    let Some(asset) = &document.asset else { fail!("this JSON is not glTF: it has no `asset`") };
    check_version(asset)?;
    Ok(document)
}

fn parse_untidy(text: &str, warnings: &mut Warnings) -> Result<Document> {
    let json: Value = serde_json::from_str(&plain_words(text, warnings)).map_err(|error| {
        let cause = if error.is_eof() { "the file is cut short" } else { "bad glTF JSON" };
        Fault(format!("{cause}: {error}"))
    })?;
    if let Ok(Preamble { asset }) = Preamble::deserialize(&json) {
        check_version(&asset)?;
    }
    mend::document(json, warnings)
}

fn check_version(asset: &Asset) -> Result<()> {
    let needed = asset.min_version.as_ref().filter(|version| *version != "2.0");
    if needed.is_some() || asset.version.split('.').next() != Some("2") {
        let version = quote(needed.unwrap_or(&asset.version));
        fail!("glTF version {version} is not supported: convert the file to glTF 2.0");
    }
    Ok(())
}

/// Escapes each backslash that is the second byte of a character in Shift-JIS, GBK or Big5.
fn escape_second_bytes(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let (mut letters, mut high_bytes) = (text.chars().peekable(), 0);
    while let Some(letter) = letters.next() {
        // Shift-JIS also has high bytes that stand alone, so an even run proves nothing.
        let is_escape = high_bytes % 2 == 0 && matches!(letters.peek(), Some('\\' | '/' | '"'));
        if letter == '\\' && high_bytes > 0 && !is_escape {
            escaped.push('\\');
        }
        escaped.push(letter);
        high_bytes = if letter.is_ascii() { 0 } else { high_bytes + 1 };
    }
    escaped
}

/// Outside strings, makes every space a plain one, and every number that is not finite a string.
fn plain_words(mut text: &str, warnings: &mut Warnings) -> String {
    let (mut plain, mut line) = (String::with_capacity(text.len()), 1);
    let in_word = |letter: char| !letter.is_whitespace() && !"\"[]{},:".contains(letter);
    while let Some(first) = text.chars().next() {
        let length = match first {
            '"' => string_length(text),
            _ if in_word(first) => text.find(|letter| !in_word(letter)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };
        let (token, rest) = text.split_at(length);
        let is_odd = |number: Option<f64>| number.is_some_and(|number| !number.is_finite());
        plain.push_str(&match token {
            _ if first.is_whitespace() && !first.is_ascii() => Cow::from(" "),
            _ if in_word(first)
                && token != "null"
                && take_number(&mut &*token).is_ok_and(is_odd) =>
            {
                warnings.count(NOT_FINITE, format_args!("line {line}"));
                format!("\"{token}\"").into()
            }
            _ => token.into(),
        });
        line += u64::from(first == '\n');
        text = rest;
    }
    plain
}

/// With both quotes.
fn string_length(text: &str) -> usize {
    let mut escaped = true;
    let closes = |byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    };
    text.bytes().position(closes).map_or(text.len(), |last| last + 1)
}
