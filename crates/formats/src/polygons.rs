//! Polygons whose corners index each attribute on its own, as in OBJ and PLY.

use glam::{Affine2, DVec3, Vec2, Vec3};
use scene::{Vertex, limits};

use crate::{
    color::WHITE,
    draft::{Draft, Geometry, Look},
    draining::draining,
    error::Result,
    origin::{self, FaceBox},
    triangulate::Triangulator,
    warnings::Warnings,
};

/// The index of an attribute that a corner lacks.
pub(crate) const ABSENT: u32 = u32::MAX;

/// These formats put the origin of a texture at its bottom left.
pub(crate) const FLIP_V: Affine2 = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);

#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub position: u32,
    pub uv: u32,
    pub normal: u32,
}

/// Polygons that become one geometry.
#[derive(Default)]
pub(crate) struct Faces {
    pub corners: Vec<Corner>,
    /// For each polygon, its number of corners: three or more.
    pub sizes: Vec<u32>,
    /// For each polygon, or for none.
    pub colors: Vec<[u8; 4]>,
}

impl Faces {
    fn triangles(&self) -> usize {
        self.corners.len() - 2 * self.sizes.len()
    }

    fn polygons(&self) -> impl Iterator<Item = &[Corner]> {
        let mut rest = &self.corners[..];
        self.sizes.iter().filter_map(move |&size| rest.split_off(..size as usize))
    }
}

/// What corners refer to.
#[derive(Default)]
pub(crate) struct Pools {
    /// NaN for one that cannot be used.
    pub positions: Vec<DVec3>,
    /// For each position, or for none.
    pub colors: Vec<[u8; 4]>,
    pub uvs: Vec<Vec2>,
    pub normals: Vec<[i8; 4]>,
}

/// Adds `item` to a pool, within the limit.
pub(crate) fn push<T>(pool: &mut Vec<T>, item: T) -> Result<()> {
    limits::VERTICES.check(pool.len() as u64 + 1)?;
    pool.push(item);
    Ok(())
}

/// Adds an object for each group that has faces. Every corner's position must be in range.
pub(crate) fn add_objects(
    mut pools: Pools,
    groups: Vec<(Faces, Look)>,
    draft: &mut Draft,
) -> Result<()> {
    let count: usize = groups.iter().map(|(faces, _)| faces.sizes.len()).sum();
    let polygons = groups.iter().flat_map(|(faces, _)| faces.polygons());
    let position = |corner: &Corner| pools.positions[corner.position as usize];
    let boxes: Vec<_> = (polygons.step_by(count / origin::FACES + 1))
        .filter_map(|corners| FaceBox::around(corners.iter().map(position)))
        .collect();
    let pivot = draft.choose_pivot(&boxes);
    if groups.iter().all(|(_, look)| look.uv_transform.is_none()) {
        pools.uvs = Vec::new();
    }
    let positions = draining(std::mem::take(&mut pools.positions));
    let positions: Vec<_> = positions.map(|position| (position - pivot).as_vec3()).collect();
    let latest = vec![0; positions.len()];
    let mut welder = Welder { pools, positions, pivot, latest, triangulator: Default::default() };
    for (faces, look) in groups {
        draft.admit(faces.triangles(), 0)?;
        let geometry = welder.geometry(faces, look, &mut draft.warnings);
        draft.admit(0, geometry.vertices.len())?;
        draft.add_object(geometry)?;
    }
    Ok(())
}

struct Welder {
    pools: Pools,
    /// Those of the pools, from the pivot.
    positions: Vec<Vec3>,
    pivot: DVec3,
    /// For each position, the vertex last made from it. This guess finds most equal vertices
    /// without a search; clustering merges the rest.
    latest: Vec<u32>,
    triangulator: Triangulator,
}

impl Welder {
    fn geometry(&mut self, faces: Faces, look: Look, warnings: &mut Warnings) -> Geometry {
        let mut vertices: Vec<Vertex> = Vec::new();
        let stated = faces.triangles();
        let mut indices = Vec::with_capacity(3 * stated);
        let (mut corners, mut numbers) = (draining(faces.corners), Vec::new());
        for (face, size) in draining(faces.sizes).enumerate() {
            numbers.clear();
            for corner in corners.by_ref().take(size as usize) {
                let vertex = self.vertex(&corner, faces.colors.get(face), look);
                if vertex.position[0].is_nan() {
                    continue;
                }
                let latest = &mut self.latest[corner.position as usize];
                if vertices.get(*latest as usize) != Some(&vertex) {
                    *latest = vertices.len() as u32;
                    vertices.push(vertex);
                }
                numbers.push(*latest);
            }
            match numbers[..] {
                [] | [_] | [_, _] => {}
                [a, b, c] => indices.extend([a, b, c]),
                _ => {
                    let at =
                        |corner: usize| Vec3::from(vertices[numbers[corner] as usize].position);
                    let triangles =
                        self.triangulator.cut(numbers.len(), |corner| at(corner).into());
                    indices.extend(triangles.iter().map(|&corner| numbers[corner as usize]));
                }
            }
        }
        warnings.lost_triangles += (stated - indices.len() / 3) as u64;
        Geometry { vertices, indices, pivot: self.pivot, material: look.material }
    }

    #[inline]
    fn vertex(&self, corner: &Corner, face_color: Option<&[u8; 4]>, look: Look) -> Vertex {
        let Pools { colors, uvs, normals, .. } = &self.pools;
        let position = self.positions[corner.position as usize].into();
        let normal = normals.get(corner.normal as usize).copied().unwrap_or_default();
        let color = face_color.or(colors.get(corner.position as usize)).copied().unwrap_or(WHITE);
        let mut vertex = Vertex { position, normal, color, uv: [0.0; 2] };
        if let (Some(transform), Some(&uv)) = (look.uv_transform, uvs.get(corner.uv as usize)) {
            vertex.uv = transform.transform_point2(uv).into();
        }
        vertex
    }
}
