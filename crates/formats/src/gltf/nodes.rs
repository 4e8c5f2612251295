//! Places the meshes of the nodes that are drawn.

use std::collections::HashMap;

use glam::DAffine3;

use super::{
    accessor::Accessor,
    animation::Mount,
    deform::Pose,
    material::Materials,
    reader::Reader,
    schema::{Attributes, Node, Primitive, Whole},
};
use crate::{
    draft::Placement,
    error::{At, Result},
    node_animation::Trs,
    progress::Progress,
    warnings::Flaw,
};

const BAD_COPY: Flaw = Flaw("skipped instances whose transform is not finite");

/// The maps hold the geometries that have been made so far.
struct Placer<'a> {
    reader: Reader<'a>,
    materials: Materials,
    meshes: HashMap<Pose, Vec<u32>>,
    primitives: HashMap<&'a Primitive, u32>,
    points: u64,
    lines: u64,
}

pub(super) fn place_all(mut reader: Reader, progress: Progress) -> Result<()> {
    let mounts = reader.animate_nodes()?;
    let (document, visits) = (reader.document, &reader.hierarchy.visits);
    let (materials, meshes, primitives) =
        (Materials::new(document), HashMap::new(), HashMap::new());
    let mut placer = Placer { reader, materials, meshes, primitives, points: 0, lines: 0 };
    for (done, (visit, mount)) in visits.iter().zip(mounts).enumerate() {
        let node = &document.nodes[visit.node];
        if let Some(mesh) = node.mesh.filter(|_| visit.is_drawn()) {
            progress.report(done as u64, visits.len() as u64);
            placer.place(node, mesh, mount).at("node", visit.node)?;
        }
    }
    placer.reader.draft.warnings.points_and_lines(placer.points, placer.lines, "primitive");
    Ok(())
}

impl Placer<'_> {
    fn place(&mut self, node: &Node, mesh: Whole, mount: Mount) -> Result<()> {
        let skin = node.skin.filter(|_| self.has_joints(mesh));
        // A node with many parents comes here many times.
        self.reader
            .draft
            .budget
            .spend(node.weights.as_ref().map_or(0, Vec::len), size_of::<u64>())?;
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
            _ => self
                .reader
                .draft
                .admit_placements(geometries.len())
                .map(|()| vec![DAffine3::IDENTITY])?,
        };
        for copy in copies {
            let (carrier, transform) = (mount.carrier, mount.transform * copy);
            let placement = |&geometry| Placement { geometry, carrier, transform };
            self.reader.draft.placements.extend(geometries.iter().map(placement));
        }
        Ok(())
    }

    fn has_joints(&self, mesh: Whole) -> bool {
        let first =
            self.reader.document.meshes.get(mesh.0).and_then(|mesh| mesh.primitives.first());
        first.is_some_and(|primitive| primitive.attributes.contains_key("JOINTS_0"))
    }

    /// The geometries of a mesh's triangle primitives.
    fn mesh(&mut self, pose: Pose) -> Result<Vec<u32>> {
        if let Some(geometries) = self.meshes.get(&pose) {
            return Ok(geometries.clone());
        }
        let primitives = &pose.mesh.of(&self.reader.document.meshes, "mesh")?.primitives;
        self.reader.draft.budget.spend(primitives.len(), size_of::<Placement>())?;
        let mut geometries = Vec::new();
        for (index, primitive) in primitives.iter().enumerate() {
            if let Some(Whole(mode @ 0..4)) = primitive.mode {
                *if mode == 0 { &mut self.points } else { &mut self.lines } += 1;
                continue;
            }
            // Exporters often repeat a primitive in many meshes instead of sharing the mesh.
            let plain =
                pose.skin.is_none() && pose.weights.is_none() && primitive.targets.is_empty();
            if plain && let Some(&geometry) = self.primitives.get(primitive) {
                geometries.push(geometry);
                continue;
            }
            let made = self.reader.geometry(primitive, &pose, &mut self.materials);
            let made = made.at("primitive", index).at("mesh", pose.mesh.0)?;
            let Some(geometry) = made.map(|made| self.reader.draft.add_geometry(made)) else {
                continue;
            };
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
        self.reader.draft.budget.spend(attributes.len(), size_of::<Whole>())?;
        let mut count = 1;
        for index in attributes.values() {
            count = count.max(index.of(&self.reader.document.accessors, "accessor")?.count.0);
        }
        let mut attribute = |name, width| {
            attributes
                .get(name)
                .map(|&index| self.reader.accessor(index)?.holding(count, width))
                .transpose()
        };
        let translations = attribute("TRANSLATION", 3)?;
        let (rotations, scales) = (attribute("ROTATION", 4)?, attribute("SCALE", 3)?);
        self.reader.draft.admit_placements(count.saturating_mul(geometries))?;
        let copy = |copy| {
            let vector = |all: &Option<Accessor>| all.as_ref().map(|all| all.raw(copy));
            let rotation = rotations.as_ref().map(|all| all.raw(copy));
            let transform = Trs::new(vector(&translations), rotation, vector(&scales)).matrix();
            let is_finite =
                transform.is_finite() && rotation.iter().flatten().all(|n| n.is_finite());
            if !is_finite {
                self.reader.draft.warnings.count(BAD_COPY, format_args!("instance {copy}"));
            }
            is_finite.then_some(transform)
        };
        Ok((0..count).filter_map(copy).collect())
    }
}
