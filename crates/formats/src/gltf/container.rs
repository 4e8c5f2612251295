//! Takes a file apart into its JSON and its binary chunk.

use crate::{
    error::{At, Result, fail},
    files::Bytes,
    warnings::{Flaw, Warnings},
};

const HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
/// How far off a length may be. Writers forget padding, or count a header in or out.
const SLACK: usize = 32;

const WRONG_LENGTH: Flaw = Flaw("lengths in the GLB file that are wrong are taken from its data");

/// Whether the binary chunk is whole is left to its buffer views to tell.
pub(super) fn split(file: Bytes, warnings: &mut Warnings) -> Result<(Bytes, Option<Bytes>)> {
    if !file.starts_with(b"glTF") {
        return Ok((file, None));
    }
    let version = word(&file, 4).at("GLB", "header")?;
    if version != 2 {
        fail!("GLB version {version} is not supported: convert the file to glTF 2.0");
    }
    let length = word(&file, 8).at("GLB", "header")?;
    let cut_short =
        || fail!("GLB header: the file is cut short: it has {} of {length} bytes", file.len());
    if length.saturating_sub(SLACK) > file.len() {
        return cut_short();
    }
    if length != file.len() {
        warnings.count(WRONG_LENGTH, format_args!("the header: {length} for {}", file.len()));
    }
    let (mut json, mut binary) = (None, None);
    let mut offset = HEADER_BYTES;
    while offset + CHUNK_HEADER_BYTES <= file.len() && binary.is_none() {
        let (start, stated) = (offset + CHUNK_HEADER_BYTES, word(&file, offset)?);
        let kind = &file[offset + 4..start];
        let Some(end) = chunk_end(&file, start, stated) else {
            if json.is_some() && kind != b"BIN\0" {
                break;
            }
            fail!(
                "GLB chunk at byte {offset}: the file is cut short: it lacks {stated} bytes of data"
            );
        };
        let chunk = file.slice(start, end - start)?;
        if chunk.len() != stated {
            let place = format_args!("the chunk at byte {offset}: {stated} for {}", chunk.len());
            warnings.count(WRONG_LENGTH, place);
        }
        match kind {
            b"JSON" if json.is_none() => json = Some(chunk),
            b"BIN\0" => binary = Some(chunk),
            _ => {}
        }
        offset = end;
    }
    match json {
        Some(json) => Ok((json, binary)),
        None if length > file.len() => cut_short(),
        None => fail!("the GLB file has no JSON chunk"),
    }
}

fn word(file: &Bytes, offset: usize) -> Result<usize> {
    Ok(u32::from_le_bytes((*file.slice(offset, 4)?).try_into()?) as usize)
}

/// Near its `stated` length, a chunk ends where the binary one starts or the file ends.
fn chunk_end(file: &Bytes, start: usize, stated: usize) -> Option<usize> {
    let end = start.saturating_add(stated);
    let near = end.saturating_sub(SLACK).max(start)..=end.saturating_add(SLACK).min(file.len());
    let is_json = &file[start - 4..start] == b"JSON";
    let starts_binary = |&at: &usize| is_json && file.get(at + 4..at + 8) == Some(b"BIN\0");
    let next_length = word(file, end.min(file.len())).ok();
    let ends_file = |length| end + CHUNK_HEADER_BYTES + length == file.len();
    if next_length.is_some_and(ends_file) {
        return Some(end);
    }
    let found = near.clone().find(starts_binary);
    found
        .or(near.contains(&file.len()).then_some(file.len()))
        .or((end <= file.len()).then_some(end))
}
