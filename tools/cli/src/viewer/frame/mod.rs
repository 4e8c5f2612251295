//! One frame of the viewer: input, actions, culling and drawing, presenting.

mod act;

use std::{mem::take, path::PathBuf, time::Instant};

use render::{CullerId, Renderer};
use serde_json::Value;
use vk_core::Queue;

use super::{Controls, figures::Figures, input::Input, overlay, screen::Screen};
use crate::{
    failure::Result,
    gpu::Gpu,
    renderdoc::{FrameCapture, RenderDoc},
};

pub struct Viewer<'a> {
    gpu: &'a Gpu,
    renderer: Renderer<'a>,
    culler: CullerId,
    controls: Controls<'a>,
    input: Input,
    figures: Figures,
    folder: PathBuf,
    renderdoc: Option<RenderDoc>,
    planned_capture: FrameCapture,
    /// The picture's, which the window's may be a multiple of.
    size: [u32; 2],
    /// `None` before the first frame and after a rest.
    last_frame: Option<Instant>,
    frames: u64,
    wants_capture: bool,
    wants_screenshot: bool,
    is_closing: bool,
}

impl<'a> Viewer<'a> {
    /// Screenshots and recorded paths go to `folder`.
    pub fn new(
        gpu: &'a Gpu,
        mut renderer: Renderer<'a>,
        controls: Controls<'a>,
        folder: PathBuf,
        planned_capture: FrameCapture,
    ) -> Result<Self> {
        Ok(Self {
            gpu,
            culler: renderer.add(controls.method.current())?,
            renderer,
            controls,
            input: Input::default(),
            figures: Figures::default(),
            folder,
            renderdoc: RenderDoc::attached().inspect(|it| it.leave_the_window_to_us()),
            planned_capture,
            size: [0; 2],
            last_frame: None,
            frames: 0,
            wants_capture: false,
            wants_screenshot: false,
            is_closing: false,
        })
    }

    /// Saves a recording that still runs, and adds how the viewer was left to `document`.
    pub fn close(mut self, document: &mut Value) -> Result<()> {
        let (controls, stats) = (&self.controls, &self.figures.last.stats);
        for (key, value) in [
            ("size", Value::from(self.size)),
            ("scene", controls.stage.name().into()),
            ("path", controls.playback.chosen().1.into()),
            ("method", controls.method.current().to_string().into()),
            ("show", controls.show.name().into()),
            ("frames", self.frames.into()),
            ("objects", controls.stage.scene().instances().len().into()),
            ("drawn_objects", stats.drawn_objects.into()),
            ("drawn_triangles", stats.drawn_triangles.into()),
            ("validation_messages", self.gpu.messages.count().into()),
        ] {
            document[key] = value;
        }
        self.save_recording()?;
        self.planned_capture.finish()
    }

    pub(super) fn queue(&self) -> &Queue {
        &self.gpu.queue
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_closing || self.controls.playback.is_over()
    }

    /// Returns whether the window could be drawn to.
    pub(super) fn frame(&mut self, screen: &mut Screen) -> Result<bool> {
        let earlier = self.last_frame.take();
        let Some(window_size) = screen.fit(self.controls.vsync)? else { return Ok(false) };
        let now = *self.last_frame.insert(Instant::now());
        let seconds = earlier.map_or(0.0, |earlier| (now - earlier).as_secs_f64());

        let mut input = screen.take_input();
        let (keys, steering) = self.input.read(&screen.egui, &mut input, seconds);
        self.act_on(keys);
        self.controls.advance(seconds, &steering);
        let (overlay, clicks) =
            overlay::run(&screen.egui, input, &mut self.controls, (&self.figures, self.gpu));
        self.act_on(clicks);

        let (is_captured, is_saved) =
            (take(&mut self.wants_capture), take(&mut self.wants_screenshot));
        if self.frames == 0 {
            self.planned_capture.start();
        }
        let renderdoc =
            self.renderdoc.filter(|_| is_captured && !self.planned_capture.is_running());
        renderdoc.into_iter().for_each(RenderDoc::begin);
        self.draw(window_size, seconds)?;
        self.renderer.image().map_or(Ok(()), |picture| screen.present(picture, overlay))?;
        self.planned_capture.step();
        self.frames += 1;
        for saved in [renderdoc.map(RenderDoc::end), is_saved.then(|| self.screenshot())] {
            let told = saved.map(|file| file.map(|file| self.tell_of_file(&file)));
            self.tell_of_failure(told.unwrap_or(Ok(())));
        }
        screen.set_title(self.controls.title());
        Ok(true)
    }

    fn draw(&mut self, window_size: [u32; 2], seconds: f64) -> Result<()> {
        let size = window_size.map(|side| (side * self.controls.resolution).div_ceil(100));
        if size != self.size {
            self.renderer.resize(size)?;
            self.size = size;
        }
        let (shot, observer) = self.controls.shots(window_size);
        self.renderer.set_show(self.controls.show);
        self.renderer.set_observer(observer);
        if self.controls.method.current().needs_visible_set() {
            self.renderer.find_visible(&shot)?;
        }
        self.figures.add(seconds * 1e3, self.renderer.advance(self.culler, &shot)?);
        Ok(())
    }
}
