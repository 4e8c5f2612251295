//! What the picture shows, and how a window gets at it.

use cull::Result;
use vk_core::{Image, Use};

use super::Renderer;
use crate::{
    CullerId, Shot, Show,
    debug::{Canvas, Look},
    read_back::read_image,
    targets::Targets,
};

impl Renderer<'_> {
    /// Chooses what the pictures of later frames show. It changes nothing about what is culled, and
    /// [`Renderer::capture`] ignores it.
    pub fn set_show(&mut self, show: Show) {
        self.look.show = show;
    }

    /// Has a second camera see the pictures of later frames: what was drawn for each frame's own
    /// shot, and that shot's frustum. [`Show::RayCost`] stays with the frame's own shot.
    pub fn set_observer(&mut self, observer: Option<Shot>) {
        self.look.observer = observer;
    }

    /// Readies the canvas, and what the culler keeps, for its next frame.
    pub(super) fn prepare(&mut self, look: Look, id: CullerId) -> Result<()> {
        self.cullers.get(id)?.watch(look.inspects());
        self.is_on_canvas = !look.is_plain();
        if let (true, None, Some(_)) = (self.is_on_canvas, &self.canvas, &self.targets) {
            self.canvas = Some(Canvas::new(self.queue.device(), &self.settings)?);
        }
        Ok(())
    }

    /// The last frame's picture, in [`Use::ColorTarget`], to which it must be returned.
    pub fn image(&self) -> Option<&Image> {
        let canvas = self.canvas.as_ref().filter(|_| self.is_on_canvas);
        canvas.map(|canvas| &canvas.targets).or(self.targets.as_ref()).map(Targets::picture)
    }

    /// The last frame's sRGB colours, row by row from the top.
    pub fn picture(&self) -> Result<Vec<[u8; 4]>> {
        self.image()
            .map_or(Ok(Vec::new()), |image| read_image(&self.queue, image, Use::ColorTarget))
    }
}
