//! Turns a mesh primitive into a geometry.

use glam::{DVec3, Vec2};
use scene::Vertex;

use super::{
    accessor::Accessor,
    deform::Pose,
    material::Materials,
    reader::Reader,
    schema::{Primitive, Whole},
    streams::Streams,
};
use crate::{
    anchor::anchor,
    color::{WHITE, srgb_from_linear, to_byte},
    draft::Geometry,
    error::{Result, fail},
    warnings::Flaw,
};

const NO_POSITIONS: Flaw = Flaw("skipped primitives that have no positions");

#[derive(Clone, Copy, PartialEq)]
enum Topology {
    List,
    Strip,
    Fan,
}

impl Topology {
    fn triangles(self, corners: usize) -> usize {
        if self == Self::List { corners / 3 } else { corners.saturating_sub(2) }
    }

    fn corners(self, triangle: usize) -> [usize; 3] {
        match self {
            Self::List => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2],
            Self::Strip => [triangle, triangle + 1 + triangle % 2, triangle + 2 - triangle % 2],
            Self::Fan => [triangle + 1, triangle + 2, 0],
        }
    }
}

impl Reader<'_> {
    /// The geometry of a primitive that is not of points or lines, unless it has no triangles.
    pub(super) fn geometry(
        &mut self,
        primitive: &Primitive,
        pose: &Pose,
        materials: &mut Materials,
    ) -> Result<Option<Geometry>> {
        let topology = match primitive.mode.map_or(4, |mode| mode.0) {
            4 => Topology::List,
            5 => Topology::Strip,
            6 => Topology::Fan,
            mode => fail!("{mode} is not a primitive mode"),
        };
        let mesh = pose.mesh.0;
        let Some(&position) = primitive.attributes.get("POSITION") else {
            self.draft.warnings.count(NO_POSITIONS, format_args!("mesh {mesh}"));
            return Ok(None);
        };
        let declared = |index: Whole| index.of(&self.document.accessors, "accessor");
        let mut streams =
            Streams { primitive, mesh, draco: None, count: declared(position)?.count.0 };
        let corners = declared(primitive.indices.unwrap_or(position))?.count.0;
        if (1..3).contains(&if topology == Topology::List { corners % 3 } else { corners }) {
            self.draft.warnings.count(Flaw::SHORT_FACE, format_args!("mesh {mesh}"));
        }
        let mut indices = match &primitive.extensions.draco {
            Some(draco) => {
                let faces = if primitive.indices.is_some() { corners } else { 3 * corners };
                let mesh = self.decode_draco(draco, topology.triangles(faces), streams.count)?;
                self.draft.admit(mesh.num_faces(), 0)?;
                let indices = mesh.faces().iter().flatten().map(|point| point.0).collect();
                (streams.count, streams.draco) = (mesh.num_points(), Some(mesh));
                indices
            }
            None => {
                // A count that the buffer cannot hold is the better thing to report.
                self.accessor(position)?;
                self.indices(primitive, topology, corners)?
            }
        };
        let count = streams.count;
        if let Some(index) = indices.iter().find(|&&index| index as usize >= count) {
            fail!("index {index} is out of range: there are {count} vertices");
        }
        if indices.is_empty() {
            return Ok(None);
        }
        let used = renumber(&mut indices, count);
        self.draft.admit(0, used.len())?;
        let (mut vertices, pivot) = self.shape(&streams, pose, &used, &mut indices)?;
        if indices.is_empty() {
            return Ok(None);
        }
        let material = self.paint(&streams, materials, &used, &mut vertices);
        Ok(Some(Geometry { vertices, indices, pivot, material }))
    }

    fn indices(
        &mut self,
        primitive: &Primitive,
        topology: Topology,
        corners: usize,
    ) -> Result<Vec<u32>> {
        let listed =
            primitive.indices.map(|index| self.accessor(index)?.into_indices()).transpose()?;
        let triangles = topology.triangles(corners);
        self.draft.admit(triangles, 0)?;
        let index =
            |corner| listed.as_ref().map_or(corner as u32, |list| list.raw::<1>(corner)[0] as u32);
        let mut indices = Vec::with_capacity(3 * triangles);
        for triangle in 0..triangles {
            indices.extend(topology.corners(triangle).map(index));
        }
        Ok(indices)
    }

    /// White vertices with positions and normals, and the pivot of the positions. Leaves out the
    /// triangles that have a bad vertex, and turns those over that a skin mirrors.
    fn shape(
        &mut self,
        streams: &Streams,
        pose: &Pose,
        used: &[u32],
        indices: &mut Vec<u32>,
    ) -> Result<(Vec<Vertex>, DVec3)> {
        let Some(positions) = self.attribute(streams, "POSITION", 3)? else {
            fail!("it has no positions")
        };
        let normals = self.spare_attribute(streams, "NORMAL", 3);
        let deformer = self.deformer(streams, pose, used.len())?;
        let posed = |vertex: u32| {
            let vertex = vertex as usize;
            let normal = normals.as_ref().map_or([0.0; 3], |normals| normals.raw(vertex));
            deformer.apply(vertex, positions.raw(vertex).into(), normal.into())
        };
        // Joints can carry a mesh far away; stored positions have no precision left to lose.
        let finite =
            |index: usize| Some(posed(used[index]).ok()?.position).filter(|at| at.is_finite());
        let pivot = match pose.skin {
            Some(_) => anchor(used.len(), |index| finite(index).unwrap_or_default()),
            None => DVec3::ZERO,
        };
        let (warnings, mesh) = (&mut self.draft.warnings, streams.mesh);
        let (mut vertices, mut mirrored) = (Vec::with_capacity(used.len()), Vec::new());
        let mut sound = true;
        for &vertex in used {
            let (posed, place) = (posed(vertex)?, format_args!("mesh {mesh}: vertex {vertex}"));
            let position = warnings.position(posed.position, place);
            let made = Geometry::bare_vertex((position - pivot).as_vec3());
            let is_sound = !position.x.is_nan();
            let normal =
                if is_sound { warnings.normal(posed.normal.into(), place) } else { [0; 4] };
            vertices.push(Vertex { normal, ..made });
            mirrored.extend(pose.skin.and(Some(posed.mirrored)));
            sound &= is_sound;
        }
        if mirrored.contains(&true) {
            for corners in indices.as_chunks_mut::<3>().0 {
                if corners.iter().filter(|&&index| mirrored[index as usize]).count() >= 2 {
                    corners.swap(1, 2);
                }
            }
        }
        if !sound {
            let is_sound = |&index: &u32| !vertices[index as usize].position[0].is_nan();
            let triangles = indices.as_chunks::<3>().0;
            let kept: Vec<_> =
                triangles.iter().copied().filter(|corners| corners.iter().all(is_sound)).collect();
            warnings.lost_triangles += (triangles.len() - kept.len()) as u64;
            *indices = kept.into_flattened();
        }
        Ok((vertices, pivot))
    }

    /// Gives the vertices their colours and texture coordinates, and returns the material.
    fn paint(
        &mut self,
        streams: &Streams,
        materials: &mut Materials,
        used: &[u32],
        vertices: &mut [Vertex],
    ) -> u32 {
        let colors = self.spare_attribute(streams, "COLOR_0", 3).map(Accessor::into_fractions);
        let paint = materials.paint(self, streams.primitive.material, colors.is_some());
        let mesh = streams.mesh;
        if let Some(colors) = colors {
            for (vertex, &source) in vertices.iter_mut().zip(used) {
                let place = format_args!("mesh {mesh}: vertex {source}");
                let color = self.draft.warnings.color(colors.raw(source as usize), place);
                let [red, green, blue, alpha] = color.unwrap_or([1.0; 4]);
                let [red, green, blue] = [red, green, blue].map(srgb_from_linear);
                vertex.color = [red, green, blue, alpha].map(to_byte);
                if paint.glows {
                    vertex.color[..3].copy_from_slice(&WHITE[..3]);
                }
            }
        }
        if let Some(transform) = paint.look.uv_transform
            && let Some(uvs) = self.spare_attribute(streams, &format!("TEXCOORD_{}", paint.set), 2)
        {
            for (vertex, &source) in vertices.iter_mut().zip(used) {
                let uv = Vec2::from(uvs.raw(source as usize).map(|c| c as f32));
                let uv = transform.transform_point2(uv).as_dvec2().into();
                vertex.uv =
                    self.draft.warnings.uv(uv, format_args!("mesh {mesh}: vertex {source}")).into();
            }
        }
        paint.look.material
    }
}

/// Lists the vertices, out of `count`, that `indices` use, and makes them index that list. The work
/// follows the number of indices, because many primitives may share one large accessor.
fn renumber(indices: &mut [u32], count: usize) -> Vec<u32> {
    if count > indices.len() {
        let mut used = indices.to_vec();
        used.sort_unstable();
        used.dedup();
        for index in indices {
            *index = used.partition_point(|vertex| vertex < index) as u32;
        }
        return used;
    }
    let (mut used, mut numbers) = (Vec::new(), vec![u32::MAX; count]);
    for index in indices {
        let number = &mut numbers[*index as usize];
        if *number == u32::MAX {
            *number = used.len() as u32;
            used.push(*index);
        }
        *index = *number;
    }
    used
}
