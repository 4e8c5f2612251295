//! One frame of the viewer: input, actions, culling and drawing, presenting.

mod act;

use std::{mem::take, time::Instant};

use render::{CullerId, FrameRecord, Method, Renderer, Show};
use scenes::Stage;
use vk_core::Queue;

use crate::{
    controls::Controls, error::Result, figures::Figures, host::Host, input::Input, overlay,
    playback::Playback, screen::Screen,
};

/// How the viewer was left.
pub struct LastState {
    /// The picture's width and height.
    pub size: [u32; 2],
    /// The path's name.
    pub path: String,
    /// The method.
    pub method: Method,
    /// The view.
    pub show: Show,
    /// How many frames were drawn.
    pub frames: u64,
    /// The last of them that had finished.
    pub last: FrameRecord,
}

/// A scene, and what the user has chosen to see of it.
pub struct Viewer<'a> {
    host: &'a mut dyn Host,
    renderer: Renderer<'a>,
    culler: CullerId,
    controls: Controls<'a>,
    input: Input,
    figures: Figures,
    /// The last thing that happened, and when.
    news: (String, Instant),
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
    /// A viewer that starts with this method and view. `renderer` has the stage's scene.
    pub fn new(
        host: &'a mut dyn Host,
        mut renderer: Renderer<'a>,
        stage: &'a Stage,
        playback: Playback,
        (method, show): (Method, Show),
    ) -> Result<Self> {
        let mut viewer = Self {
            host,
            culler: renderer.add(&method)?,
            renderer,
            controls: Controls::new(stage, playback, method),
            input: Input::default(),
            figures: Figures::default(),
            news: ("Press H for the keys".into(), Instant::now()),
            size: [0; 2],
            last_frame: None,
            frames: 0,
            wants_capture: false,
            wants_screenshot: false,
            is_closing: false,
        };
        viewer.use_view(show);
        Ok(viewer)
    }

    /// Saves a recording that still runs. The error says why it could not.
    pub fn close(mut self) -> (LastState, std::result::Result<(), String>) {
        let saved = self.save_recording();
        let state = LastState {
            size: self.size,
            path: self.controls.playback.chosen().1.into(),
            method: self.controls.method.current().clone(),
            show: self.controls.show,
            frames: self.frames,
            last: self.figures.last,
        };
        (state, saved)
    }

    pub(crate) fn queue(&self) -> &Queue {
        self.renderer.queue()
    }

    pub(crate) fn is_validated(&self) -> bool {
        self.host.validation().is_some()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.is_closing || self.controls.playback.is_over()
    }

    /// Returns whether the window could be drawn to.
    pub(crate) fn frame(&mut self, screen: &mut Screen) -> Result<bool> {
        let earlier = self.last_frame.take();
        let Some(window_size) = screen.fit(self.controls.vsync)? else { return Ok(false) };
        let now = *self.last_frame.insert(Instant::now());
        let seconds = earlier.map_or(0.0, |earlier| (now - earlier).as_secs_f64());

        let mut input = screen.take_input();
        let (keys, steering) = self.input.read(&screen.egui, &mut input, seconds);
        self.act_on(keys);
        self.controls.advance(seconds, &steering);
        let (overlay, clicks) = overlay::run(
            &screen.egui,
            input,
            &mut self.controls,
            (&self.figures, self.host),
            &self.news,
        );
        self.act_on(clicks);

        self.host.begin_frame(take(&mut self.wants_capture));
        self.draw(window_size, seconds)?;
        self.renderer.image().map_or(Ok(()), |picture| screen.present(picture, overlay))?;
        self.frames += 1;
        let capture = self.host.end_frame();
        let screenshot = take(&mut self.wants_screenshot).then(|| self.screenshot());
        [capture, screenshot].into_iter().flatten().for_each(|saved| self.tell_of(saved));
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
