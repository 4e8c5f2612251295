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
mod material;
mod meshopt;
mod nodes;
mod primitive;
mod schema;

use std::collections::HashMap;

use self::{accessor::Accessor, hierarchy::Hierarchy, schema::Document};
use crate::{
    draft::{Draft, Look},
    error::Result,
    files::Bytes,
    progress::Progress,
    source::Source,
};

/// A document on its way into a draft. The maps hold what has been made from it so far.
struct Reader<'a> {
    document: &'a Document,
    hierarchy: &'a Hierarchy,
    draft: &'a mut Draft,
    /// `None` for a buffer that only stands in for compressed data.
    buffers: Vec<Option<Bytes>>,
    views: HashMap<usize, Bytes>,
    accessors: HashMap<usize, Accessor>,
    images: HashMap<usize, Option<Bytes>>,
    /// With the number of the texture coordinate set.
    looks: HashMap<material::Key, (Look, usize)>,
    meshes: HashMap<deform::Pose, Vec<u32>>,
    primitives: HashMap<&'a schema::Primitive, u32>,
    /// Whether no material names a colour. Among others that do, such a material means white.
    colorless: bool,
    points: u64,
    lines: u64,
}

pub(crate) fn read(source: Source, draft: &mut Draft, progress: Progress) -> Result<()> {
    let (document, binary) = container::parse(Bytes::new(source.into_bytes()?))?;
    extensions::check(&document, &mut draft.warnings)?;
    let hierarchy = Hierarchy::new(&document)?;
    let buffers = buffers::load(&document, binary, draft)?;
    let mut reader = Reader {
        document: &document,
        hierarchy: &hierarchy,
        draft,
        buffers,
        views: HashMap::new(),
        accessors: HashMap::new(),
        images: HashMap::new(),
        looks: HashMap::new(),
        meshes: HashMap::new(),
        primitives: HashMap::new(),
        colorless: !document.materials.iter().any(schema::Material::has_color),
        points: 0,
        lines: 0,
    };
    reader.place_nodes(progress)?;
    reader.add_cameras()?;
    reader.draft.warnings.points_and_lines(reader.points, reader.lines, "primitive");
    Ok(())
}
