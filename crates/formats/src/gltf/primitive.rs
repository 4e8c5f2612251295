//! Turns a mesh primitive into a geometry.

use glam::{DVec3, Vec2, Vec3};
use scene::Vertex;

use super::{
    Reader,
    accessor::Accessor,
    deform::Pose,
    schema::{Primitive, Whole},
};
use crate::{
    anchor::anchor,
    color::{WHITE, srgb_from_linear, to_byte},
    draft::Geometry,
    error::{At, Result, fail},
};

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

/// Where a primitive's attributes come from.
pub(super) struct Streams<'a> {
    pub primitive: &'a Primitive,
    draco: Option<draco_core::Mesh>,
    /// The number of vertices.
    pub count: usize,
}

impl Reader<'_> {
    /// The geometry of a primitive, unless it has no triangles.
    pub(super) fn geometry(
        &mut self,
        primitive: &Primitive,
        pose: &Pose,
    ) -> Result<Option<Geometry>> {
        let Some(topology) = self.topology(primitive)? else { return Ok(None) };
        let Some(&position) = primitive.attributes.get("POSITION") else {
            self.draft.warnings.add("skipped primitives that have no positions");
            return Ok(None);
        };
        let declared = |index: Whole| index.of(&self.document.accessors, "accessor");
        let mut streams = Streams { primitive, draco: None, count: declared(position)?.count.0 };
        let corners = declared(primitive.indices.unwrap_or(position))?.count.0;
        if topology == Topology::List && corners % 3 != 0 {
            self.draft.warnings.add("skipped indices that do not make up a triangle");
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
        let (mut vertices, pivot) = self.shape(&streams, pose, &used)?;
        let material = self.paint(&streams, &used, &mut vertices)?;
        Ok(Some(Geometry { vertices, indices, pivot, material }))
    }

    /// Counts points and lines, and gives them no topology.
    fn topology(&mut self, primitive: &Primitive) -> Result<Option<Topology>> {
        match primitive.mode.map_or(4, |mode| mode.0) {
            0 => self.points += 1,
            1..=3 => self.lines += 1,
            4 => return Ok(Some(Topology::List)),
            5 => return Ok(Some(Topology::Strip)),
            6 => return Ok(Some(Topology::Fan)),
            mode => fail!("{mode} is not a primitive mode"),
        }
        Ok(None)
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

    /// White vertices with positions and normals, and the pivot of the positions.
    fn shape(
        &mut self,
        streams: &Streams,
        pose: &Pose,
        used: &[u32],
    ) -> Result<(Vec<Vertex>, DVec3)> {
        let Some(positions) = self.attribute(streams, "POSITION", 3)? else {
            fail!("it has no positions")
        };
        let normals = self.attribute(streams, "NORMAL", 3)?;
        let deformer = self.deformer(streams, pose, used.len())?;
        let posed = |vertex: u32| {
            let vertex = vertex as usize;
            let normal = normals.as_ref().map_or([0.0; 3], |normals| normals.raw(vertex));
            deformer.apply(vertex, positions.get(vertex)?.into(), normal.into())
        };
        // Joints can carry a mesh far away; stored positions have no precision left to lose.
        let pivot = match pose.skin {
            Some(_) => anchor(used.len(), |index| posed(used[index]).unwrap_or_default().0),
            None => DVec3::ZERO,
        };
        let mut vertices = Vec::with_capacity(used.len());
        let mut sound_normals = true;
        for &vertex in used {
            let (position, normal) = posed(vertex)?;
            let position: Vec3 = (position - pivot).as_vec3();
            if !position.is_finite() {
                fail!("vertex {vertex} is not finite in its default pose");
            }
            sound_normals &= normal.is_finite();
            vertices.push(Vertex::new(position, normal.as_vec3(), WHITE));
        }
        if !sound_normals {
            self.draft.warnings.bad_normal();
        }
        Ok((vertices, pivot))
    }

    /// Gives the vertices their colours and texture coordinates, and returns the material.
    fn paint(&mut self, streams: &Streams, used: &[u32], vertices: &mut [Vertex]) -> Result<u32> {
        let colors = self.attribute(streams, "COLOR_0", 3)?.map(Accessor::into_fractions);
        let (look, set) = self.look(streams.primitive.material, colors.is_some())?;
        if let Some(colors) = colors {
            for (vertex, &source) in vertices.iter_mut().zip(used) {
                let [red, green, blue, alpha] = colors.get(source as usize)?.map(|c| c as f32);
                let [red, green, blue] = [red, green, blue].map(srgb_from_linear);
                vertex.color = [red, green, blue, alpha].map(to_byte);
            }
        }
        if let Some(transform) = look.uv_transform
            && let Some(uvs) = self.attribute(streams, &format!("TEXCOORD_{set}"), 2)?
        {
            for (vertex, &source) in vertices.iter_mut().zip(used) {
                let uv = Vec2::from(uvs.get(source as usize)?.map(|c| c as f32));
                vertex.uv = transform.transform_point2(uv).into();
            }
        }
        Ok(look.material)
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
