//! Changes to the scene's objects, and which of them show.

use std::collections::HashSet;

use cull::{ObjectId, Result};
use glam::Affine3A;
use hroc::{Hroc, Options};
use scene::Change;

use super::Renderer;
use crate::{
    SceneWorld, Shot, draw_order,
    methods::{Context, Reference},
};

impl Renderer<'_> {
    /// The objects, numbered as the scene's instances are. To move one, use [`Renderer::place`].
    pub fn world(&mut self) -> SceneWorld<'_> {
        SceneWorld {
            world: &mut self.world,
            scene: self.scene,
            geometry: &mut self.surfaces.geometry,
        }
    }

    /// Moves an object.
    pub fn place(&mut self, id: ObjectId, transform: &Affine3A) -> Result<()> {
        self.surfaces.geometry.place(self.scene, &mut self.world, id.0, transform)
    }

    /// Sets the objects that the method `reference` draws, in their order.
    pub fn set_visible(&mut self, objects: &[u32]) {
        self.visible.set(objects);
    }

    /// Finds the objects that a shot shows, has `reference` draw them, and returns them in its order.
    pub fn find_visible(&mut self, shot: &Shot) -> Result<Vec<u32>> {
        // Any exact method finds the same objects, ties aside, and this one does so soonest.
        let finder = match self.finder {
            Some(finder) => finder,
            None => self.add_culler(Box::new(Hroc::new(self.queue.device(), Options::default())?)),
        };
        self.finder = Some(finder);
        let mut visible = self.capture(finder, shot)?.1.front_to_back(shot.view.depth);
        let bucket = |&id: &u32| self.world.get(ObjectId(id)).map(|object| object.bucket);
        draw_order::gather(&mut visible, bucket);
        self.set_visible(&visible);
        Ok(visible)
    }

    /// Draws one object of each bucket, so that no later frame waits for a shader to be compiled.
    pub(crate) fn draw_each_bucket(&mut self, shot: &Shot) -> Result<()> {
        let mut buckets = HashSet::new();
        let is_first =
            |&id: &u32| self.world.get(ObjectId(id)).is_some_and(|it| buckets.insert(it.bucket));
        let objects: Vec<_> = (0..self.scene.instances().len() as u32).filter(is_first).collect();
        self.set_visible(&objects);
        let reference = Reference::new(&Context { queue: &self.queue, visible: &self.visible })?;
        let culler = self.add_culler(Box::new(reference));
        self.submit(culler, shot)?;
        self.remove(culler).map(drop)
    }

    pub(super) fn pose(&mut self, shot: &Shot) -> Result<()> {
        let (scene, world, geometry) = (self.scene, &mut self.world, &mut self.surfaces.geometry);
        let mut outcome = Ok(());
        self.player.play(shot.animation, shot.time.unwrap_or(0.0), &mut |id, change| {
            if outcome.is_ok() {
                outcome = match change {
                    Change::Place(transform) => geometry.place(scene, world, id, &transform),
                    Change::Remove => world.remove(ObjectId(id)),
                    Change::Insert => geometry.put_back(scene, world, id),
                };
            }
        });
        outcome
    }
}
