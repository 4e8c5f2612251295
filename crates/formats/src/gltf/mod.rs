//! glTF 2.0, as JSON or as GLB.

mod accessor;
mod animation;
mod buffers;
mod camera;
mod container;
mod deform;
mod draco;
mod extensions;
mod hierarchy;
mod json;
mod material;
mod mend;
mod meshopt;
mod nodes;
mod primitive;
mod reader;
mod schema;
mod streams;

use self::{hierarchy::Hierarchy, reader::Reader};
use crate::{draft::Draft, error::Result, files::Bytes, progress::Progress, source::Source};

pub(crate) fn read(source: Source, draft: &mut Draft, progress: Progress) -> Result<()> {
    let (json, binary) = container::split(Bytes::new(source.into_bytes()?), &mut draft.warnings)?;
    let document = json::parse(&json, &mut draft.warnings)?;
    drop(json);
    extensions::check(&document, &mut draft.warnings)?;
    let hierarchy = Hierarchy::new(&document, draft)?;
    let buffers = buffers::load(&document, binary, draft)?;
    nodes::place_all(Reader::new(&document, &hierarchy, buffers, draft), progress)?;
    camera::add_all(&document, &hierarchy, draft);
    Ok(())
}
