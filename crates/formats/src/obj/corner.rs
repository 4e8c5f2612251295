//! The corners of a face: `v`, `v/vt`, `v//vn` or `v/vt/vn`.

use crate::{
    error::{Result, fail, quote},
    words::first_word,
};

const POOL_NAMES: [&str; 3] = ["vertex", "texture coordinate", "normal"];

/// Takes the next corner off `text`, unless its end or a comment comes first. Its indices count
/// from one, with 0 for none; negative ones count back from the pools' `sizes` so far. One that
/// counts back too far is an error for a vertex, and else lies past the end of any pool.
#[inline]
pub(super) fn take(text: &mut &str, sizes: [usize; 3]) -> Result<Option<[u64; 3]>> {
    *text = text.trim_ascii_start();
    let mut rest = text.as_bytes();
    if matches!(rest, [] | [b'#', ..]) {
        return Ok(None);
    }
    let mut indices = [0; 3];
    for pool in 0..3 {
        let index = match take_index(&mut rest, sizes[pool]) {
            index if pool == 0 => index.filter(|&index| index > 0),
            index => index.or(Some(u64::MAX)),
        };
        indices[pool] = index.unwrap_or(0);
        match (index, rest) {
            (Some(_), [b'/', next @ ..]) if pool < 2 => rest = next,
            (Some(_), [] | [0..=b' ' | b'#', ..]) => break,
            _ => fail!("{} has no valid {} index", quote(first_word(text).0), POOL_NAMES[pool]),
        }
    }
    *text = &text[text.len() - rest.len()..];
    Ok(Some(indices))
}

#[inline]
fn take_index(text: &mut &[u8], size: usize) -> Option<u64> {
    let backwards = text.first() == Some(&b'-');
    if let [b'-' | b'+', digits @ ..] = text {
        *text = digits;
    }
    let mut value = 0_u64;
    while let [digit @ b'0'..=b'9', rest @ ..] = text
        && value < 1 << 60
    {
        value = value * 10 + u64::from(digit - b'0');
        *text = rest;
    }
    if backwards {
        (size as u64).checked_sub(value).filter(|_| value > 0).map(|i| i + 1)
    } else {
        Some(value)
    }
}
