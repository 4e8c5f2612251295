//! A frame's world and projection, as a traversal's scene.

use bvh::Aabb;
use cull::{
    Object,
    method_parts::{Projection, Recording, WorldAccess},
};
use glam::{Vec3, Vec4};

use crate::walk::{Hierarchy, Node, Projected, Scene, Screen};

pub(crate) struct ViewedWorld<'a> {
    world: WorldAccess<'a>,
    hierarchy: &'a Hierarchy,
    projection: &'a Projection,
    /// The direction of the rays, if they are parallel.
    parallel: Option<Vec3>,
}

impl<'a> ViewedWorld<'a> {
    /// Brings `hierarchy` up to date.
    pub(crate) fn new<'p: 'a>(pass: &Recording<'p>, hierarchy: &'a mut Hierarchy) -> Self {
        let (world, projection) = (pass.world, pass.projection);
        hierarchy.update(world.forest(), world.device_bounds_id(), |slot| world.bounds_in(slot));
        let parallel = (projection.block().eye[3] == 0.0).then(|| projection.forward().as_vec3());
        Self { world, hierarchy, projection, parallel }
    }
}

impl Scene for ViewedWorld<'_> {
    fn root_nodes(&self) -> impl Iterator<Item = Node> {
        self.hierarchy.root().into_iter()
    }

    fn node_limit(&self) -> u32 {
        self.hierarchy.node_limit()
    }

    fn nodes_in_use(&self) -> u32 {
        self.hierarchy.nodes_in_use()
    }

    fn renewed(&self) -> &[Node] {
        self.hierarchy.renewed()
    }

    fn children(&self, node: Node) -> Option<[Node; 2]> {
        self.hierarchy.children(node)
    }

    fn parent(&self, node: Node) -> Option<Node> {
        self.hierarchy.parent(node)
    }

    fn bounds(&self, node: Node) -> Option<Aabb> {
        self.hierarchy.bounds(node)
    }

    fn slot(&self, node: Node) -> Option<u32> {
        self.hierarchy.slot(node)
    }

    fn leaf_of(&self, slot: u32) -> Option<Node> {
        self.world.forest().leaf_of(slot)
    }

    fn shown_in(&self, slot: u32) -> Option<&Object> {
        self.world.shown_in(slot)
    }

    fn occludes(&self, slot: u32) -> bool {
        self.world.occludes(slot)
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
