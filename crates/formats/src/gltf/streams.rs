//! The attributes of a primitive, whether they are compressed or not.

use super::{accessor::Accessor, reader::Reader, schema::Primitive};
use crate::{
    error::{At, Result},
    warnings::Flaw,
};

const UNUSABLE: Flaw = Flaw("skipped normals, colours or texture coordinates that cannot be read");

/// Where a primitive's attributes come from.
pub(super) struct Streams<'a> {
    pub primitive: &'a Primitive,
    /// The number of its mesh, for messages.
    pub mesh: usize,
    pub draco: Option<draco_core::Mesh>,
    /// The number of vertices.
    pub count: usize,
}

impl Reader<'_> {
    /// The attribute called `name`, with at least `width` components for every vertex.
    pub(super) fn attribute(
        &mut self,
        streams: &Streams,
        name: &str,
        width: usize,
    ) -> Result<Option<Accessor>> {
        let Some(&index) = streams.primitive.attributes.get(name) else { return Ok(None) };
        let packed = streams.primitive.extensions.draco.as_ref();
        let accessor = match (&streams.draco, packed.and_then(|draco| draco.attributes.get(name))) {
            (Some(mesh), Some(&id)) => self.draco_accessor(mesh, id, index),
            _ => self.accessor(index),
        };
        accessor
            .and_then(|found| found.holding(streams.count, width))
            .map(Some)
            .at("attribute", name)
    }

    /// An attribute that the shape does not depend on.
    pub(super) fn spare_attribute(
        &mut self,
        streams: &Streams,
        name: &str,
        width: usize,
    ) -> Option<Accessor> {
        self.attribute(streams, name, width).unwrap_or_else(|fault| {
            self.draft.warnings.count(UNUSABLE, format_args!("mesh {}: {}", streams.mesh, fault.0));
            None
        })
    }
}
