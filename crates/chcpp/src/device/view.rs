//! A frame's world and projection, as a traversal's scene.

use bvh::{Aabb, Bvh};
use cull::{
    Object,
    method_parts::{Projection, Recording, WorldAccess},
};
use glam::{Vec3, Vec4};

use crate::walk::{Projected, Scene, Screen};

pub(crate) struct ViewedWorld<'a> {
    world: WorldAccess<'a>,
    projection: &'a Projection,
    /// The direction of the rays, if they are parallel.
    parallel: Option<Vec3>,
}

impl<'a> ViewedWorld<'a> {
    pub(crate) fn new(pass: &Recording<'a>) -> Self {
        let projection = pass.projection;
        let parallel = (projection.block().eye[3] == 0.0).then(|| projection.forward().as_vec3());
        Self { world: pass.world, projection, parallel }
    }
}

impl Scene for ViewedWorld<'_> {
    fn tree(&self) -> &Bvh {
        self.world.tree()
    }

    fn tree_id(&self) -> u64 {
        self.world.tree_id()
    }

    fn slots(&self) -> u32 {
        self.world.slots()
    }

    fn occluder_slots(&self) -> u32 {
        self.world.occluder_slots()
    }

    fn loose_slots(&self) -> &[u32] {
        self.world.loose_slots()
    }

    fn shown_in(&self, slot: u32) -> Option<&Object> {
        self.world.shown_in(slot)
    }

    fn in_tree(&self, slot: u32) -> bool {
        self.world.in_tree(slot)
    }

    fn project(&self, bounds: &Aabb) -> Option<Projected> {
        let proxy = self.projection.local_box(bounds);
        self.projection.in_frustum(&proxy).then(|| {
            // In local space the camera is at the origin.
            let distance = match self.parallel {
                Some(ray) => (ray * proxy.min).min(ray * proxy.max).element_sum().max(0.0).abs(),
                None => proxy.min.max(-proxy.max).max(Vec3::ZERO).length(),
            };
            Projected { proxy, distance, touches_near: self.projection.touches_near(&proxy) }
        })
    }

    fn screen(&self) -> Screen {
        let block = self.projection.block();
        let pixels = block.size[0] * block.size[1];
        let area = |[x, y, _]: [[f32; 4]; 3]| {
            pixels * Vec4::from(x).truncate().cross(Vec4::from(y).truncate()).length()
        };
        Screen {
            pixels,
            parallel_area: area(block.ray_origin),
            perspective_area: area(block.ray_direction),
        }
    }
}
