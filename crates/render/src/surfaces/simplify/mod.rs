//! Meshes with a quarter of their triangles, for the lossy methods.

mod coverage;
mod parts;

use std::collections::HashMap;

use ash::vk;
use cull::Simplified;
use meshopt::{SimplifyOptions, VertexDataAdapter};
use rayon::prelude::*;
use scene::{Mesh, MeshData, Scene, Vertex};

/// The paper simplifies by 75%.
const KEPT_SHARE: f32 = 0.25;
/// A mesh keeps more triangles rather than change by more than this share of its size.
const MAX_ERROR: f32 = 0.05;
const NORMAL_WEIGHT: f32 = 0.5;
const COLOR_WEIGHT: f32 = 1.0;
const UV_WEIGHT: f32 = 1.0;

/// The lower levels of a scene's meshes, to be stored behind its vertices and indices.
#[derive(Default)]
pub(super) struct LowerMeshes {
    pub(super) vertices: Vec<Vertex>,
    pub(super) indices: Vec<u32>,
    /// For each mesh, unless it cannot be simplified.
    levels: Vec<Option<Simplified>>,
}

impl LowerMeshes {
    pub(super) fn new(scene: &Scene) -> Self {
        let simplify = |(mesh, is_piece): (&Mesh, bool)| {
            let indices =
                &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
            let count = *indices.iter().max()? as usize + 1;
            let vertices = &scene.vertices()[mesh.first_vertex as usize..][..count];
            let is_textured = scene.materials()[mesh.material as usize].texture.is_some();
            let data = if is_piece {
                MeshData::new(vertices.into(), indices.into())
            } else {
                parts::tidy(vertices, indices, mesh.bounds.size().max_element())
            };
            let lower = simplify(data, indices.len(), is_piece, is_textured)?;
            Some((lower, coverage::of(vertices, indices, &mesh.bounds)))
        };
        let meshes: Vec<_> = scene.meshes().par_iter().zip(pieces(scene)).map(simplify).collect();
        let mut all = Self::default();
        for mesh in meshes {
            let level = mesh
                .and_then(|(mesh, coverage)| Some(all.append(scene, &mesh)?.coverage(coverage)));
            all.levels.push(level);
        }
        all
    }

    /// The level of an object that is an instance of `mesh`.
    pub(super) fn level(&self, mesh: u32, object: u32) -> Option<Simplified> {
        let mut level = self.levels[mesh as usize]?;
        level.draw.first_instance = object;
        Some(level)
    }

    /// `None` if a draw command cannot reach that far.
    fn append(&mut self, scene: &Scene, mesh: &MeshData) -> Option<Simplified> {
        let index_count = mesh.indices.len() as u32;
        let end = scene.indices().len() + self.indices.len() + mesh.indices.len();
        let draw = vk::DrawIndexedIndirectCommand {
            index_count,
            instance_count: 1,
            first_index: u32::try_from(end).ok()? - index_count,
            vertex_offset: (scene.vertices().len() + self.vertices.len()).try_into().ok()?,
            first_instance: 0,
        };
        self.vertices.extend(&mesh.vertices);
        self.indices.extend(&mesh.indices);
        Some(Simplified::new(draw))
    }
}

/// For each mesh, whether another is placed exactly as it is. The clusters of a large mesh are, and
/// so are the parts of one that has several materials.
fn pieces(scene: &Scene) -> Vec<bool> {
    let (mut first_at, mut is_piece) = (HashMap::new(), vec![false; scene.meshes().len()]);
    for instance in scene.instances() {
        let place = instance.transform.to_cols_array().map(f32::to_bits);
        let first = *first_at.entry(place).or_insert(instance.mesh);
        if first != instance.mesh {
            (is_piece[first as usize], is_piece[instance.mesh as usize]) = (true, true);
        }
    }
    is_piece
}

/// A piece keeps its open edges, where it may meet another at either level.
fn simplify(
    MeshData { mut vertices, indices, .. }: MeshData,
    full_indices: usize,
    is_piece: bool,
    is_textured: bool,
) -> Option<MeshData> {
    let positions =
        VertexDataAdapter::new(bytemuck::cast_slice(&vertices), size_of::<Vertex>(), 0).ok()?;
    let attributes_of = |vertex: &Vertex| {
        let [x, y, z, _] = vertex.normal.map(|it| f32::from(it) / 127.0);
        let [r, g, b, _] = vertex.color.map(|it| f32::from(it) / 255.0);
        [x, y, z, r, g, b, vertex.uv[0], vertex.uv[1]]
    };
    let attributes: Vec<_> = vertices.iter().map(attributes_of).collect();
    let (normal, color) = (NORMAL_WEIGHT, COLOR_WEIGHT);
    let uv = if is_textured { UV_WEIGHT } else { 0.0 };
    let edges = if is_piece { SimplifyOptions::LockBorder } else { SimplifyOptions::None };
    let mut lower = meshopt::simplify_with_attributes_and_locks(
        &indices,
        &positions,
        attributes.as_flattened(),
        &[normal, normal, normal, color, color, color, uv, uv],
        size_of_val(&attributes[0]),
        &vec![false; vertices.len()],
        3 * ((full_indices / 3) as f32 * KEPT_SHARE).ceil() as usize,
        MAX_ERROR,
        // Without this, the split vertices of flat shading would all stay.
        SimplifyOptions::Permissive | edges,
        None,
    );
    (1..full_indices).contains(&lower.len()).then(|| {
        meshopt::optimize_vertex_cache_in_place(&mut lower, vertices.len());
        let count = meshopt::optimize_vertex_fetch_in_place(&mut lower, &mut vertices);
        vertices.truncate(count);
        vertices.shrink_to_fit();
        MeshData::new(vertices, lower)
    })
}
