use std::ops::Deref;

use cull::{ObjectId, Result, World};
use scene::Scene;

use crate::surfaces::Geometry;

/// A renderer's [`World`], with only those changes that keep every draw within the scene's buffers.
///
/// The world itself cannot be had for changing, nor be dropped under a frame in flight:
///
/// ```compile_fail,E0596
/// fn replace(renderer: &mut render::Renderer<'_>, other: &mut cull::World) {
///     std::mem::swap(&mut *renderer.world(), other);
/// }
/// ```
pub struct SceneWorld<'a> {
    pub(crate) world: &'a mut World,
    pub(crate) scene: &'a Scene,
    pub(crate) geometry: &'a mut Geometry,
}

impl<'a> SceneWorld<'a> {
    /// See [`World::set_hidden`].
    pub fn set_hidden(&mut self, id: ObjectId, hidden: bool) -> Result<()> {
        self.world.set_hidden(id, hidden)
    }

    /// See [`World::remove`].
    pub fn remove(&mut self, id: ObjectId) -> Result<()> {
        self.world.remove(id)
    }

    /// Puts back the object that was removed last, at rest.
    pub fn put_back(&mut self, id: ObjectId) -> Result<()> {
        self.geometry.put_back(self.scene, self.world, id.0)
    }

    /// Has lossy methods draw an object at full detail.
    pub fn clear_simplified(&mut self, id: ObjectId) -> Result<()> {
        self.world.set_simplified(id, None)
    }

    /// See [`World::rebuild`].
    pub fn rebuild(&mut self) {
        self.world.rebuild();
    }

    /// The world itself, for any other change.
    ///
    /// # Safety
    /// Every draw stays within the scene's buffers, every object's bucket is its own or that of its
    /// mirror image, and the world is not replaced.
    pub unsafe fn unchecked(self) -> &'a mut World {
        self.world
    }
}

impl Deref for SceneWorld<'_> {
    type Target = World;

    fn deref(&self) -> &World {
        self.world
    }
}
