use glam::{DAffine3, DVec3};
use scene::{Camera, CameraPath, Key, Lens};

use super::{
    hierarchy::Hierarchy,
    schema::{self, Document},
};
use crate::{
    draft::Draft,
    error::{Result, fail},
    warnings::Flaw,
};

const UNUSABLE: Flaw = Flaw("skipped cameras that cannot be used");

/// Adds a camera for each node of the scene that has one, in the order of the file's cameras.
pub(super) fn add_all(document: &Document, hierarchy: &Hierarchy, draft: &mut Draft) {
    let visits = hierarchy.visits.iter().filter(|visit| visit.in_scene);
    let mut placed: Vec<_> =
        visits.filter_map(|visit| Some((document.nodes[visit.node].camera?, visit))).collect();
    placed.sort_by_key(|(camera, _)| camera.0);
    for (index, visit) in placed {
        match index.of(&document.cameras, "camera").and_then(|json| camera(json, visit.world)) {
            Ok(camera) => draft.cameras.push(camera),
            Err(fault) => {
                let cause = fault.0.trim_start_matches("key 1: ");
                draft.warnings.count(UNUSABLE, format_args!("camera {}: {cause}", index.0));
            }
        }
    }
}

fn camera(json: &schema::Camera, world: DAffine3) -> Result<Camera> {
    let (projection, lens) = match (&json.perspective, &json.orthographic) {
        (Some(json), _) => (json, Lens::Fov(json.yfov.to_degrees())),
        (None, Some(json)) => (json, Lens::OrthoHeight(2.0 * json.ymag.abs())),
        (None, None) => fail!("it has no projection"),
    };
    let direction = |axis| world.transform_vector3(axis).normalize_or_zero();
    let mut camera = Camera::new(world.translation, world.translation + direction(DVec3::NEG_Z));
    camera.up = direction(DVec3::Y);
    (camera.lens, camera.near, camera.far) = (lens, projection.znear, projection.zfar);
    CameraPath::from_keys([Key::new(0.0, camera)])?;
    Ok(camera)
}
