//! URIs and buffers.

use base64::{
    Engine, alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};
use percent_encoding::percent_decode_str;

use super::schema::{Buffer, Document};
use crate::{
    draft::Draft,
    error::{At, Result, fail, quote},
    files::{Bytes, check_not_lfs_pointer},
    source::WHOLE_FILE,
    warnings::Flaw,
};

const WRONG_LENGTH: Flaw = Flaw("buffers whose `byteLength` is wrong hold all that is used");

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// The content of a data URI or of a local file.
pub(super) fn read_uri(uri: &str, max_bytes: u64, draft: &mut Draft) -> Result<Bytes> {
    if uri.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("data:")) {
        let Some((kind, data)) = uri.split_once(',') else { fail!("a data URI has no comma") };
        let mut data: Vec<u8> = percent_decode_str(data).collect();
        if kind.to_ascii_lowercase().ends_with(";base64") {
            data.retain(|byte| !byte.is_ascii_whitespace());
            data = BASE64.decode(data).at("data", "URI")?;
        }
        return Ok(Bytes::new(data));
    }
    let mut read = |name: &str| draft.files.read(name, max_bytes, &mut draft.budget);
    // Not every writer escapes a percent sign.
    let unescaped: Vec<u8> = percent_decode_str(uri).collect();
    read(&scene::decode_text(&unescaped)).or_else(|fault| read(uri).or(Err(fault)))
}

pub(super) fn load(
    document: &Document,
    mut binary: Option<Bytes>,
    draft: &mut Draft,
) -> Result<Vec<Option<Bytes>>> {
    let mut load = |buffer: &Buffer, index: usize, used: usize| {
        let bytes = match &buffer.uri {
            _ if buffer.extensions.meshopt.fallback => None,
            Some(uri) => Some(read_uri(uri, WHOLE_FILE.max(), draft)?),
            None => binary.take(),
        };
        let Some(bytes) = bytes else { return Ok(None) };
        check_not_lfs_pointer(&bytes)
            .at("file", quote(buffer.uri.as_deref().unwrap_or_default()))?;
        let (stated, length) = (buffer.byte_length.0, bytes.len());
        if length < stated.min(used) {
            fail!("it is cut short: {length} of {stated} bytes");
        }
        if !(used..=length).contains(&stated) {
            draft.warnings.count(WRONG_LENGTH, format_args!("buffer {index}"));
        }
        Ok(Some(bytes))
    };
    let buffers = document.buffers.iter().zip(used_lengths(document)).enumerate();
    buffers.map(|(index, (buffer, used))| load(buffer, index, used).at("buffer", index)).collect()
}

/// For each buffer, where its last view ends.
fn used_lengths(document: &Document) -> Vec<usize> {
    let mut lengths = vec![0; document.buffers.len()];
    for view in &document.buffer_views {
        let (buffer, offset, length) = match &view.extensions.meshopt {
            Some(packed) => (packed.buffer, packed.byte_offset, packed.byte_length),
            None => (view.buffer, view.byte_offset, view.byte_length),
        };
        if let Some(used) = lengths.get_mut(buffer.0) {
            *used = offset.0.saturating_add(length.0).max(*used);
        }
    }
    lengths
}
