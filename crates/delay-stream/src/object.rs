use std::fmt;

use bvh::Aabb;
use bytemuck::NoUninit;
use glam::{Affine3A, Mat4, Vec3};

const POSITION_BYTES: usize = size_of::<[f32; 3]>();

/// A placed mesh of opaque triangles. It borrows its vertices and indices, so instances share them.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub(crate) bounds: Aabb,
    pub(crate) transform: Affine3A,
    pub(crate) double_sided: bool,
    vertices: &'a [u8],
    stride: usize,
    indices: &'a [u32],
}

impl<'a> Object<'a> {
    /// A single-sided object inside the world box `bounds`.
    ///
    /// A vertex is any type that begins with its position as three `f32`, such as [`Vec3`] or an
    /// interleaved vertex. There are three `indices` for each triangle. Front faces wind
    /// counter-clockwise, and stay front faces under a `transform` that mirrors.
    pub fn new<V: NoUninit>(
        bounds: Aabb,
        transform: Affine3A,
        vertices: &'a [V],
        indices: &'a [u32],
    ) -> Self {
        const { assert!(size_of::<V>() >= POSITION_BYTES, "a vertex begins with three f32") };
        let (vertices, stride) = (bytemuck::cast_slice(vertices), size_of::<V>());
        Self { bounds, transform, double_sided: false, vertices, stride, indices }
    }

    /// Sets whether back faces are drawn.
    #[must_use]
    pub fn double_sided(self, double_sided: bool) -> Self {
        Self { double_sided, ..self }
    }

    pub(crate) fn triangles(&self) -> usize {
        self.indices.len() / 3
    }

    /// The corners in the mesh's space, once [`Self::check_mesh`] has passed.
    #[inline]
    pub(crate) fn corners(&self, triangle: usize) -> [Vec3; 3] {
        [0, 1, 2].map(|corner| self.position(self.indices[3 * triangle + corner]))
    }

    #[inline]
    fn position(&self, index: u32) -> Vec3 {
        let bytes = &self.vertices[index as usize * self.stride..][..POSITION_BYTES];
        bytemuck::pod_read_unaligned(bytes)
    }

    /// How far into the view the middle of the box lies, in units that serve only for sorting.
    pub(crate) fn distance(&self, clip_from_world: &Mat4) -> f32 {
        let orthographic = clip_from_world.row(3).truncate() == Vec3::ZERO;
        let forward = if orthographic { -clip_from_world.row(2) } else { clip_from_world.row(3) };
        forward.truncate().dot(self.bounds.center())
    }

    /// The checks that cost nothing for an object out of view.
    pub(crate) fn check_placement(&self) -> Result<(), &'static str> {
        if !self.indices.len().is_multiple_of(3) {
            Err("its number of indices is not a multiple of three")
        } else if !self.transform.is_finite() {
            Err("its transform is not finite")
        } else if !self.indices.is_empty() && !self.bounds.is_valid() {
            Err("its box is inverted or not finite")
        } else {
            Ok(())
        }
    }

    pub(crate) fn check_mesh(&self) -> Result<(), &'static str> {
        let vertices = self.vertices.len() / self.stride;
        self.indices.iter().try_for_each(|&index| {
            if index as usize >= vertices {
                Err("an index is past its last vertex")
            } else if !self.position(index).is_finite() {
                Err("a position is not finite")
            } else {
                Ok(())
            }
        })
    }
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Object");
        fields.field("bounds", &self.bounds).field("triangles", &self.triangles());
        fields.finish_non_exhaustive()
    }
}
