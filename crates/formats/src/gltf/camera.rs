use glam::{DAffine3, DVec3};
use scene::{Camera, CameraPath, Key, Lens};

use super::{Reader, schema};
use crate::error::{At, Result, fail};

impl Reader<'_> {
    /// Adds a camera for each shown node that has one, in the order of the file's cameras.
    pub(super) fn add_cameras(&mut self) -> Result<()> {
        let nodes = self.document.nodes.iter().enumerate();
        let shown = nodes.filter(|(index, _)| self.hierarchy.shown[*index]);
        let mut placed: Vec<_> =
            shown.filter_map(|(index, node)| Some((node.camera?, index))).collect();
        placed.sort_by_key(|(camera, _)| camera.0);
        for (index, node) in placed {
            let json = index.of(&self.document.cameras, "camera").at("node", node)?;
            match camera(json, self.hierarchy.world[node]) {
                Ok(camera) => self.draft.cameras.push(camera),
                Err(fault) => {
                    let cause = fault.0.trim_start_matches("key 1: ");
                    self.draft.warnings.add(format!("skipped camera {}: {cause}", index.0));
                }
            }
        }
        Ok(())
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
