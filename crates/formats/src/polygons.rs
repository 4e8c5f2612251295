//! Polygons whose corners index each attribute on its own, as in OBJ and PLY.

use glam::{Affine2, DVec3, Vec2, Vec3};
use scene::{Vertex, limits};

use crate::{
    anchor::anchor,
    color::WHITE,
    draft::{Draft, Geometry, Look},
    error::Result,
    triangulate::Triangulator,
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
}

/// What corners refer to.
#[derive(Default)]
pub(crate) struct Pools {
    pub positions: Vec<DVec3>,
    /// For each position, or for none.
    pub colors: Vec<[u8; 4]>,
    pub uvs: Vec<Vec2>,
    normals: Vec<[i8; 4]>,
    bad_normals: bool,
}

impl Pools {
    pub fn normals(&self) -> usize {
        self.normals.len()
    }

    pub fn add_normal(&mut self, normal: [f64; 3]) -> Result<()> {
        let normal = DVec3::from(normal).as_vec3();
        self.bad_normals |= !normal.is_finite();
        push(&mut self.normals, Vertex::new(Vec3::ZERO, normal, WHITE).normal)
    }
}

/// Adds `item` to a pool, within the limit.
pub(crate) fn push<T>(pool: &mut Vec<T>, item: T) -> Result<()> {
    limits::VERTICES.check(pool.len() as u64 + 1)?;
    pool.push(item);
    Ok(())
}

/// Adds an object for each group that has faces. Every corner's position must be in range.
pub(crate) fn add_objects(
    pools: &Pools,
    groups: Vec<(Faces, Look)>,
    draft: &mut Draft,
) -> Result<()> {
    if pools.bad_normals {
        draft.warnings.bad_normal();
    }
    let mut welder = Welder {
        pools,
        // One pivot for all groups keeps their shared edges closed.
        pivot: anchor(pools.positions.len(), |index| pools.positions[index]),
        latest: vec![0; pools.positions.len()],
        triangulator: Triangulator::default(),
    };
    for (faces, look) in groups.into_iter().filter(|(faces, _)| !faces.sizes.is_empty()) {
        draft.admit(faces.triangles(), 0)?;
        let geometry = welder.geometry(&faces, look);
        draft.admit(0, geometry.vertices.len())?;
        draft.add_object(geometry)?;
    }
    Ok(())
}

struct Welder<'a> {
    pools: &'a Pools,
    pivot: DVec3,
    /// For each position, the vertex last made from it. This guess finds most equal vertices
    /// without a search; clustering merges the rest.
    latest: Vec<u32>,
    triangulator: Triangulator,
}

impl Welder<'_> {
    fn geometry(&mut self, faces: &Faces, look: Look) -> Geometry {
        let mut vertices: Vec<Vertex> = Vec::new();
        let mut indices = Vec::with_capacity(3 * faces.triangles());
        let (mut rest, mut numbers) = (&faces.corners[..], Vec::new());
        for (face, &size) in faces.sizes.iter().enumerate() {
            let corners;
            (corners, rest) = rest.split_at(size as usize);
            numbers.clear();
            for corner in corners {
                let vertex = self.vertex(corner, faces.colors.get(face), look);
                let latest = &mut self.latest[corner.position as usize];
                if vertices.get(*latest as usize) != Some(&vertex) {
                    *latest = vertices.len() as u32;
                    vertices.push(vertex);
                }
                numbers.push(*latest);
            }
            let position = |corner: usize| self.pools.positions[corners[corner].position as usize];
            let triangles = self.triangulator.cut(corners.len(), position);
            indices.extend(triangles.iter().map(|&corner| numbers[corner as usize]));
        }
        Geometry { vertices, indices, pivot: self.pivot, material: look.material }
    }

    #[inline]
    fn vertex(&self, corner: &Corner, face_color: Option<&[u8; 4]>, look: Look) -> Vertex {
        let Pools { positions, colors, uvs, normals, .. } = self.pools;
        let position = (positions[corner.position as usize] - self.pivot).as_vec3();
        let normal = normals.get(corner.normal as usize).copied().unwrap_or_default();
        let color = face_color.or(colors.get(corner.position as usize)).copied().unwrap_or(WHITE);
        let mut vertex = Vertex { position: position.into(), normal, color, uv: [0.0; 2] };
        if let (Some(transform), Some(&uv)) = (look.uv_transform, uvs.get(corner.uv as usize)) {
            vertex.uv = transform.transform_point2(uv).into();
        }
        vertex
    }
}
