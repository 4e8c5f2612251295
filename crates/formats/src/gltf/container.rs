//! Takes a file apart into its JSON and its binary chunk.

use super::schema::{Asset, Document, Preamble};
use crate::{
    error::{At, Result, fail, quote},
    files::Bytes,
};

const HEADER_BYTES: usize = 12;

pub(super) fn parse(file: Bytes) -> Result<(Document, Option<Bytes>)> {
    let (json, binary) = if file.starts_with(b"glTF") { chunks(&file)? } else { (file, None) };
    let text = scene::decode_text(&json);
    // Some writers pad the chunk with zeros.
    let text = text.trim_end_matches('\0');
    let document: Document = match serde_json::from_str(text) {
        Ok(document) => document,
        Err(error) => {
            if let Ok(Preamble { asset }) = serde_json::from_str(text) {
                check_version(&asset)?;
            }
            fail!("bad glTF JSON: {error}");
        }
    };
    let Some(asset) = &document.asset else { fail!("this JSON is not glTF: it has no `asset`") };
    check_version(asset)?;
    Ok((document, binary))
}

fn check_version(asset: &Asset) -> Result<()> {
    let needed = asset.min_version.as_ref().filter(|version| *version != "2.0");
    if needed.is_some() || asset.version.split('.').next() != Some("2") {
        let version = quote(needed.unwrap_or(&asset.version));
        fail!("glTF version {version} is not supported: convert the file to glTF 2.0");
    }
    Ok(())
}

fn chunks(file: &Bytes) -> Result<(Bytes, Option<Bytes>)> {
    let word = |offset: usize| -> Result<usize> {
        Ok(u32::from_le_bytes((*file.slice(offset, 4)?).try_into()?) as usize)
    };
    let version = word(4).at("GLB", "header")?;
    if version != 2 {
        fail!("GLB version {version} is not supported: convert the file to glTF 2.0");
    }
    let length = word(8).at("GLB", "header")?;
    if length > file.len() {
        fail!("GLB header: the file is cut short: it has {} of {length} bytes", file.len());
    }
    let (mut json, mut binary) = (None, None);
    let mut offset = HEADER_BYTES;
    while offset + 8 <= length && binary.is_none() {
        let chunk = file.slice(offset + 8, word(offset)?).at("GLB chunk at byte", offset)?;
        let kind = &file[offset + 4..offset + 8];
        offset += 8 + chunk.len();
        match kind {
            b"JSON" if json.is_none() => json = Some(chunk),
            b"BIN\0" => binary = Some(chunk),
            _ => {}
        }
    }
    let Some(json) = json else { fail!("the GLB file has no JSON chunk") };
    Ok((json, binary))
}
