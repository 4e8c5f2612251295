//! `KHR_draco_mesh_compression`.

use draco_core::{DataType, DecodeLimits, DecoderBuffer, Mesh, MeshDecoder, PointIndex};
use scene::limits;

use super::{
    accessor::{Accessor, Component},
    reader::Reader,
    schema::{Draco, Whole},
};
use crate::error::{At, Result, fail};

/// About what the decoder's tables take for each face.
const FACE_BYTES: usize = 64;

impl Reader<'_> {
    /// Decodes a mesh whose accessors promise `faces` faces and about `points` points.
    pub(super) fn decode_draco(
        &mut self,
        draco: &Draco,
        faces: usize,
        points: usize,
    ) -> Result<Mesh> {
        let bytes = self.view(draco.buffer_view)?;
        let budget = &mut self.draft.budget;
        limits::TRIANGLES.check(faces as u64)?;
        budget.spend(faces, FACE_BYTES)?;
        budget.spend(points, size_of::<u32>())?;
        budget.spend(bytes.len(), 1)?;
        let limits = DecodeLimits::default()
            .with_max_faces(faces as u64)
            .with_max_points(points.max(3 * faces) as u64)
            .with_max_decoded_bytes(budget.left());
        let mut mesh = Mesh::new();
        MeshDecoder::new()
            .decode(&mut DecoderBuffer::new(&bytes).with_limits(limits), &mut mesh)
            .at("Draco data in buffer view", draco.buffer_view.0)?;
        for attribute in 0..mesh.num_attributes() {
            budget.spend(mesh.try_attribute(attribute)?.buffer().data_size(), 1)?;
        }
        Ok(mesh)
    }

    /// The attribute of `mesh` called `id`, in the form that accessor `index` describes.
    pub(super) fn draco_accessor(
        &mut self,
        mesh: &Mesh,
        id: Whole,
        index: Whole,
    ) -> Result<Accessor> {
        let json = index.of(&self.document.accessors, "accessor")?;
        let accessor = Accessor::zeros(index, json).at("accessor", index.0)?;
        let attribute = u32::try_from(id.0).ok().and_then(|id| mesh.attribute_by_unique_id(id));
        let Some(attribute) = attribute else { fail!("the Draco data has no attribute {}", id.0) };
        let component = match attribute.data_type() {
            DataType::Int8 => Component::I8,
            DataType::Uint8 => Component::U8,
            DataType::Int16 => Component::I16,
            DataType::Uint16 => Component::U16,
            DataType::Uint32 => Component::U32,
            DataType::Float32 => Component::F32,
            other => fail!("Draco attribute {} has the type {other:?}", id.0),
        };
        if usize::from(attribute.num_components()) < accessor.width {
            fail!("Draco attribute {} has fewer components than accessor {}", id.0, index.0);
        }
        let size = accessor.width * attribute.data_type().byte_length();
        self.draft.budget.spend(mesh.num_points(), size)?;
        let mut bytes = Vec::with_capacity(mesh.num_points() * size);
        for point in 0..mesh.num_points() as u32 {
            let value = attribute.mapped_index(PointIndex(point)).0 as usize;
            let start = value.saturating_mul(attribute.byte_stride() as usize);
            match attribute.buffer().data().get(start..start.saturating_add(size)) {
                Some(element) => bytes.extend_from_slice(element),
                None => fail!("Draco attribute {} has no value for point {point}", id.0),
            }
        }
        Ok(accessor.with_packed(bytes, component))
    }
}
