//! A ball of satellites. All turn their panels roughly to the sun at +z, so they stack up like
//! leaves and hide each other well. A ring through the cloud is kept clear for the paths.

mod craft;

use glam::{Affine3A, EulerRot, Quat, Vec3, Vec3Swizzles, vec3};

use super::site::{Catalog, Layout, Site};
use crate::random::Random;

/// The clear ring lies level, round the origin.
const RING_RADIUS: f32 = 30.0;
/// No satellite has its centre this near the ring: more than any satellite's reach.
const RING_CLEARANCE: f32 = 9.5;

pub(super) struct Satellites {
    craft: Vec<u32>,
}

impl Layout for Satellites {
    const OBJECTS: u32 = 10_000;
    const PITCH: Vec3 = vec3(13.0, 7.0, 5.5);

    fn new(catalog: &mut Catalog, random: &mut Random) -> Self {
        let kinds = [craft::relay, craft::telescope, craft::probe, craft::station];
        Self { craft: kinds.iter().flat_map(|kind| catalog.variants(8, random, kind)).collect() }
    }

    fn fill(&self, site: &mut Site) {
        // Whole rows slide along x, which hides the lattice without crowding neighbours.
        let slide = site.row().between(-0.5, 0.5) * Self::PITCH.x;
        let mut spread =
            |most: [f32; 3]| Vec3::from(most.map(|most| site.random.between(-most, most)));
        let offset = spread([0.8, 2.0, 1.0]) + Vec3::X * slide;
        let tilt = spread([0.45, 0.35, 0.55]);
        let centre = site.origin + offset;
        if (centre.xz().length() - RING_RADIUS).hypot(centre.y) > RING_CLEARANCE {
            let turn = Quat::from_euler(EulerRot::XYZ, tilt.x, tilt.y, tilt.z);
            site.put_any(&self.craft, Affine3A::from_rotation_translation(turn, offset));
        }
    }
}
