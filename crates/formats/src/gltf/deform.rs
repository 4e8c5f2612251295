//! Morph targets and skins, in their default pose.

use glam::{DMat3, DMat4, DVec3};

use super::{
    accessor::Accessor,
    reader::Reader,
    schema::{Attributes, Whole},
    streams::Streams,
};
use crate::error::{At, Result, fail, item};

/// A mesh as one node shapes it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Pose {
    pub mesh: Whole,
    pub skin: Option<Whole>,
    /// The bits of the node's morph weights, if it has its own.
    pub weights: Option<Vec<u64>>,
}

/// A vertex in its pose.
pub(super) struct Posed {
    pub position: DVec3,
    pub normal: DVec3,
    /// Whether its joints mirror it, which turns the winding of its triangles.
    pub mirrored: bool,
}

struct Morph {
    weight: f64,
    positions: Option<Accessor>,
    normals: Option<Accessor>,
}

#[derive(Default)]
pub(super) struct Deformer {
    morphs: Vec<Morph>,
    /// From the mesh's space to the file's, for each joint.
    joints: Vec<DMat4>,
    /// Sets of four joints and their weights.
    influences: Vec<(Accessor, Accessor)>,
}

impl Deformer {
    /// A zero normal stays zero, and NaN in any input reaches the result.
    #[inline]
    pub fn apply(&self, vertex: usize, mut position: DVec3, mut normal: DVec3) -> Result<Posed> {
        for morph in &self.morphs {
            if let Some(positions) = &morph.positions {
                position += morph.weight * DVec3::from(positions.raw(vertex));
            }
            if let Some(normals) = morph.normals.as_ref().filter(|_| normal != DVec3::ZERO) {
                normal += morph.weight * DVec3::from(normals.raw(vertex));
            }
        }
        if self.influences.is_empty() {
            return Ok(Posed { position, normal, mirrored: false });
        }
        let (mut blend, mut total) = (DMat4::ZERO, 0.0);
        for (joints, weights) in &self.influences {
            for (joint, weight) in joints.raw::<4>(vertex).into_iter().zip(weights.raw::<4>(vertex))
            {
                if weight != 0.0 {
                    blend += *item(&self.joints, "joint", joint as usize)? * weight;
                    total += weight;
                }
            }
        }
        let blend = if total == 0.0 { *item(&self.joints, "joint", 0)? } else { blend / total };
        // The cofactors are the inverse transpose up to scale, and exist for every matrix.
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = DMat3::from_mat4(blend);
        let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let determinant = x.dot(y.cross(z));
        let normal = cofactors * normal * determinant.signum();
        Ok(Posed {
            position: blend.transform_point3(position),
            normal,
            mirrored: determinant < 0.0,
        })
    }
}

impl Reader<'_> {
    /// What poses `vertices` of a primitive's vertices.
    pub(super) fn deformer(
        &mut self,
        streams: &Streams,
        pose: &Pose,
        vertices: usize,
    ) -> Result<Deformer> {
        let mut deformer = Deformer::default();
        let defaults = &pose.mesh.of(&self.document.meshes, "mesh")?.weights;
        for (index, target) in streams.primitive.targets.iter().enumerate() {
            let weight = match &pose.weights {
                Some(weights) => weights.get(index).copied().map(f64::from_bits),
                None => defaults.get(index).copied(),
            };
            self.draft.budget.spend(1, size_of::<f64>())?;
            if let Some(weight) = weight.filter(|weight| *weight != 0.0) {
                let morph = self.morph(target, weight, streams.count).at("morph target", index)?;
                deformer.morphs.push(morph);
            }
        }
        if let Some(skin) = pose.skin {
            deformer.joints = self.joint_matrices(skin).at("skin", skin.0)?;
            deformer.influences = self.influences(streams)?;
        }
        let layers = deformer.morphs.len() + deformer.influences.len();
        self.draft.budget.spend(vertices, layers * size_of::<DVec3>())?;
        Ok(deformer)
    }

    fn morph(&mut self, target: &Attributes, weight: f64, count: usize) -> Result<Morph> {
        let mut offsets = |name| {
            target.get(name).map(|&index| self.accessor(index)?.holding(count, 3)).transpose()
        };
        Ok(Morph { weight, positions: offsets("POSITION")?, normals: offsets("NORMAL")? })
    }

    fn influences(&mut self, streams: &Streams) -> Result<Vec<(Accessor, Accessor)>> {
        let mut sets = Vec::new();
        while let Some(joints) = self.attribute(streams, &format!("JOINTS_{}", sets.len()), 4)? {
            let name = format!("WEIGHTS_{}", sets.len());
            let Some(weights) = self.attribute(streams, &name, 4)? else {
                fail!("{name} is missing")
            };
            sets.push((joints, weights.into_fractions()));
        }
        Ok(sets)
    }

    fn joint_matrices(&mut self, skin: Whole) -> Result<Vec<DMat4>> {
        let skin = skin.of(&self.document.skins, "skin")?;
        let count = skin.joints.len();
        self.draft.budget.spend(count, size_of::<DMat4>())?;
        let binds =
            skin.inverse_bind_matrices.map(|index| self.accessor(index)?.holding(count, 16));
        let binds = binds.transpose()?;
        let matrix = |(index, joint): (usize, &Whole)| {
            let visit = *joint.of(&self.hierarchy.joints, "node")?;
            let world = DMat4::from(self.hierarchy.visits[visit].world);
            let Some(binds) = &binds else { return Ok(world) };
            Ok(world * DMat4::from_cols_array(&binds.raw(index)))
        };
        skin.joints.iter().enumerate().map(matrix).collect()
    }
}
