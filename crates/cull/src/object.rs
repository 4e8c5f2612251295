use ash::vk;
use bvh::{Aabb, OrientedBox};

/// The unit that is culled: a box and the command that draws what is in it.
///
/// ```
/// # use ash::vk;
/// # use glam::Vec3;
/// # use cull::{Aabb, Object};
/// let draw = vk::DrawIndexedIndirectCommand { index_count: 36, instance_count: 1, ..Default::default() };
/// let pane = Object::new(Aabb::new(Vec3::ZERO, Vec3::ONE), draw).bucket(3).occludes(false);
/// assert_eq!((pane.bucket, pane.occludes), (3, false));
/// ```
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Object {
    /// A world box around every vertex that the command draws.
    pub bounds: Aabb,
    /// The command, which reaches the engine unchanged.
    pub draw: vk::DrawIndexedIndirectCommand,
    /// The engine's number for the pipeline or material. Buckets are drawn in rising order.
    pub bucket: u32,
    /// False for a blended object. It is culled but hides nothing, and is drawn after all others,
    /// in an order that does not depend on the method.
    pub occludes: bool,
    /// A tighter box within `bounds`.
    pub(crate) oriented: Option<OrientedBox>,
}

impl Object {
    /// An object in bucket 0 that writes depth.
    pub fn new(bounds: Aabb, draw: vk::DrawIndexedIndirectCommand) -> Self {
        Self { bounds, draw, bucket: 0, occludes: true, oriented: None }
    }

    /// Like [`Object::new`], with a box that turns with the object. The raster methods cull more
    /// with it.
    pub fn oriented(bounds: OrientedBox, draw: vk::DrawIndexedIndirectCommand) -> Self {
        Self { oriented: Some(bounds), ..Self::new(bounds.bounds(), draw) }
    }

    /// The oriented box, unless someone has since written other `bounds`.
    pub(crate) fn tightest_box(&self) -> OrientedBox {
        self.oriented.filter(|it| it.bounds() == self.bounds).unwrap_or_else(|| self.bounds.into())
    }

    /// Sets the bucket.
    pub fn bucket(self, bucket: u32) -> Self {
        Self { bucket, ..self }
    }

    /// Sets whether the object may hide others.
    pub fn occludes(self, occludes: bool) -> Self {
        Self { occludes, ..self }
    }
}

/// Names an object in its [`crate::World`]. The first objects are numbered from 0 in the order
/// given. A removed object's number is used again.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId(pub u32);
