//! Turns a draft into a model: chooses the origin, clusters the meshes and places them.

use std::ops::Range;

use bvh::Aabb;
use glam::{DAffine3, DVec3, Vec3};
use rayon::prelude::*;
use scene::{Camera, Scene, SceneBuilder};

use crate::{
    anchor::{NEAR, anchor, sample},
    cluster,
    color::{WHITE, is_invisible},
    draft::{Draft, Geometry},
    error::{Result, fail},
    model::Model,
    node_animation::{Rider, SceneMotion},
    options::ReadOptions,
    origin::{self, FaceBox},
    progress::Progress,
    values::FARTHEST,
};

/// A placement at rest.
struct Stance {
    geometry: usize,
    /// From the geometry's space, pivot aside, to the scene's coordinates.
    transform: DAffine3,
}

/// A box in double precision.
#[derive(Clone, Copy)]
struct Extent {
    center: DVec3,
    half: DVec3,
}

impl Extent {
    fn of(geometry: &Geometry) -> Self {
        let position = |&index: &u32| geometry.vertices[index as usize].position.into();
        let bounds = Aabb::around(geometry.indices.iter().map(position));
        let (min, max) = (bounds.min.as_dvec3(), bounds.max.as_dvec3());
        Self { center: geometry.pivot + min.midpoint(max), half: (max - min) / 2.0 }
    }

    fn transformed(self, transform: &DAffine3) -> Self {
        let half = transform.matrix3.abs() * self.half;
        Self { center: transform.transform_point3(self.center), half }
    }
}

pub(crate) fn assemble(
    mut draft: Draft,
    options: &ReadOptions,
    progress: Progress,
) -> Result<Model> {
    draft.files.forget();
    draft.textures.forget();
    let scene_from_file = options.up.scene_from_file();
    let stances = stances(&draft, scene_from_file);
    if let Some(loss) = draft.warnings.loss().filter(|_| stances.is_empty()) {
        fail!("no triangle is left: {loss}");
    }
    let material = |geometry: &Geometry| &draft.materials[geometry.material as usize];
    if !stances.is_empty() && draft.geometries.iter().map(material).all(is_invisible) {
        draft.warnings.add("the whole model is invisible: all its materials are fully transparent");
    }
    let (origin, uses) = settle(&mut draft, &stances, scene_from_file)?;
    let mut builder = SceneBuilder::new(origin);
    for texture in draft.textures.list {
        builder.texture(texture)?;
    }
    for material in &draft.materials {
        builder.material(material.clone())?;
    }
    let triangles = |stance: &Stance| draft.geometries[stance.geometry].indices.len() as u64 / 3;
    let size = options.cluster_size(stances.iter().map(triangles).sum());
    let clusters = cluster::plan(&draft.geometries, &uses, size, progress)?;
    let objects: usize = stances.iter().map(|stance| clusters[stance.geometry].len()).sum();
    draft.budget.spend(objects, size_of::<scene::Instance>())?;
    let meshes =
        cluster::build(&mut draft.geometries, &clusters, &draft.materials, &mut builder, progress)?;

    let world_from_scene = DAffine3::from_translation(-origin);
    let mut riders = Vec::new();
    for (placement, stance) in draft.placements.iter().zip(&stances) {
        let pivot = DAffine3::from_translation(draft.geometries[stance.geometry].pivot);
        let transform = world_from_scene * stance.transform * pivot;
        let instances = place(&mut builder, meshes[stance.geometry].clone(), transform)?;
        let rider = |carrier| Rider { carrier, transform: placement.transform * pivot, instances };
        riders.extend(placement.carrier.map(rider));
    }
    builder.primitives(stances.len() as u64);
    let animation_seconds = (!riders.is_empty()).then_some(draft.animation.seconds);
    if !riders.is_empty() {
        let world_from_file = world_from_scene * scene_from_file;
        builder.motion(SceneMotion { animation: draft.animation, riders, world_from_file });
    }
    if stances.is_empty() {
        builder.warning("the model has no triangles".into());
    }
    draft.warnings.lines().into_iter().for_each(|line| builder.warning(line));
    let scene = builder.finish();
    let cameras =
        draft.cameras.iter().map(|camera| aim(*camera, scene_from_file, &scene)).collect();
    progress.report(1, 1);
    Ok(Model { scene, cameras, animation_seconds })
}

fn stances(draft: &Draft, scene_from_file: DAffine3) -> Vec<Stance> {
    let nodes = draft.animation.at_rest();
    let stances = draft.placements.iter().map(|placement| {
        let carrier = placement.carrier.map_or(DAffine3::IDENTITY, |node| nodes[node as usize]);
        let transform = scene_from_file * carrier * placement.transform;
        Stance { geometry: placement.geometry as usize, transform }
    });
    stances.collect()
}

/// Chooses the scene's origin, and moves the pivot into each geometry whose large coordinates
/// would otherwise cancel against its transform in single precision.
fn settle(
    draft: &mut Draft,
    stances: &[Stance],
    scene_from_file: DAffine3,
) -> Result<(DVec3, Vec<cluster::Usage>)> {
    let geometries = &mut draft.geometries;
    let local: Vec<Extent> = geometries.par_iter().map(Extent::of).collect();
    let placed = |stance: &Stance| local[stance.geometry].transformed(&stance.transform);
    for (number, stance) in stances.iter().enumerate() {
        let Extent { center, half } = placed(stance);
        if !(center.abs() + half).cmple(DVec3::splat(FARTHEST)).all() {
            fail!("primitive {number} reaches past the limit of {FARTHEST:e} units from zero");
        }
    }
    let corner = |corner: usize| {
        let Extent { center, half } = placed(&stances[corner / 2]);
        if corner.is_multiple_of(2) { center - half } else { center + half }
    };
    let origin = match draft.pivot {
        Some(pivot) => scene_from_file.transform_point3(pivot),
        None => {
            let faces = sample_faces(geometries, stances);
            origin::choose(anchor(2 * stances.len(), corner), &faces, &mut draft.warnings)
        }
    };
    let mut uses = vec![cluster::Usage::default(); geometries.len()];
    let mut cancels = vec![false; geometries.len()];
    for stance in stances {
        let Extent { center, half } = placed(stance);
        let offset = local[stance.geometry].center - geometries[stance.geometry].pivot;
        let lever = stance.transform.transform_vector3(offset).length();
        cancels[stance.geometry] |= lever > NEAR * (center.distance(origin) + half.length());
        uses[stance.geometry].count += 1;
        uses[stance.geometry].area += half.length_squared();
    }
    for (index, geometry) in geometries.iter_mut().enumerate().filter(|(index, _)| cancels[*index])
    {
        let shift = (local[index].center - geometry.pivot).as_vec3();
        for vertex in &mut geometry.vertices {
            vertex.position = (Vec3::from(vertex.position) - shift).into();
        }
        geometry.pivot += shift.as_dvec3();
    }
    Ok((origin, uses))
}

/// Triangles from all over the scene, with every instance counted.
fn sample_faces(geometries: &[Geometry], stances: &[Stance]) -> Vec<FaceBox> {
    let mut total = 0;
    let add = |stance: &Stance| {
        total += geometries[stance.geometry].triangles().len();
        total
    };
    let ends: Vec<usize> = stances.iter().map(add).collect();
    let face = |number: usize| {
        let index = ends.partition_point(|&end| end <= number);
        let (stance, geometry) = (&stances[index], &geometries[stances[index].geometry]);
        FaceBox::around(geometry.triangles()[ends[index] - 1 - number].map(|vertex| {
            let position = Vec3::from(geometry.vertices[vertex as usize].position);
            stance.transform.transform_point3(geometry.pivot + position.as_dvec3())
        }))
    };
    sample(total, origin::FACES).filter_map(face).collect()
}

/// Gives each mesh an instance, and returns their indices.
fn place(
    builder: &mut SceneBuilder,
    meshes: Range<u32>,
    transform: DAffine3,
) -> Result<Range<u32>> {
    let (count, transform) = (meshes.len() as u32, transform.as_affine3a());
    let mut end = 0;
    for mesh in meshes {
        end = builder.instance(mesh, transform, WHITE)? + 1;
    }
    Ok(end - count..end)
}

/// Turns a camera with the model, and puts its target as deep as the middle of the scene.
fn aim(mut camera: Camera, scene_from_file: DAffine3, scene: &Scene) -> Camera {
    let forward = scene_from_file.transform_vector3(camera.target - camera.eye).normalize();
    camera.eye = scene_from_file.transform_point3(camera.eye);
    camera.up = scene_from_file.transform_vector3(camera.up);
    let depth = scene.bounds().map_or(0.0, |bounds| {
        let middle = scene.origin() + bounds.center().as_dvec3();
        forward.dot(middle - camera.eye).max(bounds.size().as_dvec3().length() / 4.0)
    });
    let resolved = depth > 1e-9 * camera.eye.length().max(1e-3);
    camera.target = camera.eye + forward * if resolved { depth } else { 1.0 };
    camera
}
