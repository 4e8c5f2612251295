//! Places the meshes of the nodes that are shown.

use glam::DAffine3;

use super::{
    Reader,
    animation::Mount,
    deform::Pose,
    schema::{Attributes, Node, Whole},
};
use crate::{
    draft::Placement,
    error::{At, Result},
    progress::Progress,
    rig::Trs,
};

impl Reader<'_> {
    pub(super) fn place_nodes(&mut self, progress: Progress) -> Result<()> {
        let mounts = self.build_rig()?;
        let order = &self.hierarchy.order;
        for (done, &index) in order.iter().enumerate() {
            let node = &self.document.nodes[index];
            if let Some(mesh) = node.mesh.filter(|_| self.hierarchy.shown[index]) {
                progress.report(done as u64, order.len() as u64);
                self.place(node, mesh, mounts[index]).at("node", index)?;
            }
        }
        Ok(())
    }

    fn place(&mut self, node: &Node, mesh: Whole, mount: Mount) -> Result<()> {
        let skin = node.skin.filter(|_| self.has_joints(mesh));
        let bits = |weights: &Vec<f64>| weights.iter().copied().map(f64::to_bits).collect();
        let geometries =
            self.mesh(Pose { mesh, skin, weights: node.weights.as_ref().map(bits) })?;
        if geometries.is_empty() {
            return Ok(());
        }
        // Joints alone place a skinned mesh.
        let mount = if skin.is_some() { Mount::ROOT } else { mount };
        let copies = match &node.extensions.instancing {
            Some(instancing) if !instancing.attributes.is_empty() => {
                self.copies(&instancing.attributes, geometries.len()).at("GPU", "instancing")?
            }
            _ => {
                self.draft.admit_placements(geometries.len()).map(|()| vec![DAffine3::IDENTITY])?
            }
        };
        for copy in copies {
            let (joint, transform) = (mount.joint, mount.transform * copy);
            let placement = |&geometry| Placement { geometry, joint, transform };
            self.draft.placements.extend(geometries.iter().map(placement));
        }
        Ok(())
    }

    fn has_joints(&self, mesh: Whole) -> bool {
        let first = self.document.meshes.get(mesh.0).and_then(|mesh| mesh.primitives.first());
        first.is_some_and(|primitive| primitive.attributes.contains_key("JOINTS_0"))
    }

    /// The geometries of a mesh's triangle primitives.
    fn mesh(&mut self, pose: Pose) -> Result<Vec<u32>> {
        if let Some(geometries) = self.meshes.get(&pose) {
            return Ok(geometries.clone());
        }
        let primitives = &pose.mesh.of(&self.document.meshes, "mesh")?.primitives;
        self.draft.budget.spend(primitives.len(), size_of::<Placement>())?;
        let mut geometries = Vec::new();
        for (index, primitive) in primitives.iter().enumerate() {
            // Exporters often repeat a primitive in many meshes instead of sharing the mesh.
            let plain =
                pose.skin.is_none() && pose.weights.is_none() && primitive.targets.is_empty();
            if plain && let Some(&geometry) = self.primitives.get(primitive) {
                geometries.push(geometry);
                continue;
            }
            let made =
                self.geometry(primitive, &pose).at("primitive", index).at("mesh", pose.mesh.0)?;
            let Some(geometry) = made.map(|made| self.draft.add_geometry(made)) else { continue };
            geometries.push(geometry);
            if plain {
                self.primitives.insert(primitive, geometry);
            }
        }
        self.meshes.insert(pose, geometries.clone());
        Ok(geometries)
    }

    /// The transforms of `EXT_mesh_gpu_instancing`, each of which places `geometries` geometries.
    fn copies(&mut self, attributes: &Attributes, geometries: usize) -> Result<Vec<DAffine3>> {
        let mut count = 1;
        for index in attributes.values() {
            count = count.max(index.of(&self.document.accessors, "accessor")?.count.0);
        }
        let mut attribute = |name, width| {
            attributes
                .get(name)
                .map(|&index| self.accessor(index)?.holding(count, width))
                .transpose()
        };
        let translations = attribute("TRANSLATION", 3)?;
        let (rotations, scales) = (attribute("ROTATION", 4)?, attribute("SCALE", 3)?);
        self.draft.admit_placements(count.saturating_mul(geometries))?;
        let copy = |copy| {
            let translation = translations.as_ref().map(|all| all.get(copy)).transpose()?;
            let rotation = rotations.as_ref().map(|all| all.get(copy)).transpose()?;
            let scale = scales.as_ref().map(|all| all.get(copy)).transpose()?;
            Ok(Trs::new(translation, rotation, scale).matrix())
        };
        (0..count).map(copy).collect()
    }
}
