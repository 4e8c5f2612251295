//! URIs, buffers and buffer views.

use base64::{
    Engine, alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};
use percent_encoding::percent_decode_str;

use super::{
    Reader, meshopt,
    schema::{Buffer, Document, View, Whole},
};
use crate::{
    draft::Draft,
    error::{At, Fault, Result, fail},
    files::Bytes,
    source::WHOLE_FILE,
};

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
    read(&percent_decode_str(uri).decode_utf8_lossy()).or_else(|fault| read(uri).or(Err(fault)))
}

pub(super) fn load(
    document: &Document,
    mut binary: Option<Bytes>,
    draft: &mut Draft,
) -> Result<Vec<Option<Bytes>>> {
    let mut load = |buffer: &Buffer| {
        let bytes = match &buffer.uri {
            _ if buffer.extensions.meshopt.fallback => None,
            Some(uri) => Some(read_uri(uri, WHOLE_FILE.max(), draft)?),
            None => binary.take(),
        };
        let length = buffer.byte_length.0;
        let trim = |bytes: Bytes| {
            let short = |_| Fault(format!("it is cut short: {} of {length} bytes", bytes.len()));
            bytes.slice(0, length).map_err(short)
        };
        bytes.map(trim).transpose()
    };
    let buffers = document.buffers.iter().enumerate();
    buffers.map(|(index, buffer)| load(buffer).at("buffer", index)).collect()
}

impl Reader<'_> {
    /// The bytes of a buffer view, decompressed.
    pub(super) fn view(&mut self, index: Whole) -> Result<Bytes> {
        if let Some(bytes) = self.views.get(&index.0) {
            return Ok(bytes.clone());
        }
        let view = index.of(&self.document.buffer_views, "buffer view")?;
        let bytes = self.read_view(view).at("buffer view", index.0)?;
        self.views.insert(index.0, bytes.clone());
        Ok(bytes)
    }

    fn read_view(&mut self, view: &View) -> Result<Bytes> {
        let Some(packed) = &view.extensions.meshopt else {
            return self.buffer_range(view.buffer, view.byte_offset, view.byte_length);
        };
        let bytes = self.buffer_range(packed.buffer, packed.byte_offset, packed.byte_length)?;
        meshopt::decode(packed, &bytes, &mut self.draft.budget).map(Bytes::new)
    }

    fn buffer_range(&self, buffer: Whole, offset: Whole, length: Whole) -> Result<Bytes> {
        match buffer.of(&self.buffers, "buffer")? {
            Some(bytes) => bytes.slice(offset.0, length.0).at("buffer", buffer.0),
            None => fail!("buffer {} is missing: it has no URI and no binary chunk", buffer.0),
        }
    }
}
