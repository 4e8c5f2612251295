//! The connection to the display, and its event loop.

use std::{
    ffi::CStr,
    time::{Duration, Instant},
};

use vk_core::{Context, Instance};
use winit::{
    application::ApplicationHandler,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, ControlFlow, EventLoop, OwnedDisplayHandle},
    raw_window_handle::HasDisplayHandle,
    window::WindowId,
};

use crate::{
    error::{Error, Result, no_window},
    frame::Viewer,
    screen::Screen,
};

/// How long a window without an image to draw to rests before it asks again.
const REST: Duration = Duration::from_millis(100);

/// The connection to the desktop.
pub struct Display(EventLoop<()>);

/// Names what is missing, where winit would be vague or would panic.
#[cfg(all(unix, not(target_os = "macos")))]
fn check_desktop() -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let library = match (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET"), is_set("DISPLAY")) {
        (true, _) => "libxkbcommon.so.0",
        (false, true) => "libxkbcommon-x11.so.0",
        (false, false) => {
            return Err(no_window("there is no display (DISPLAY and WAYLAND_DISPLAY are not set)"));
        }
    };
    // SAFETY: winit is about to load the same library.
    unsafe { libloading::Library::new(library) }.map(drop).map_err(no_window)
}

impl Display {
    /// Connects to Wayland, X11 or whatever the system has.
    pub fn connect() -> Result<Self> {
        #[cfg(all(unix, not(target_os = "macos")))]
        check_desktop()?;
        EventLoop::new().map(Self).map_err(no_window)
    }

    /// Keeps the connection open.
    pub fn connection(&self) -> OwnedDisplayHandle {
        self.0.owned_display_handle()
    }

    /// The instance extensions for this display's windows.
    pub fn extensions(&self) -> Result<impl Iterator<Item = &'static CStr>> {
        let display = self.0.display_handle().map_err(no_window)?.as_raw();
        let names = ash_window::enumerate_required_extensions(display).context("this display")?;
        // SAFETY: these are constants of `ash`.
        Ok(names.iter().map(|&name| unsafe { CStr::from_ptr(name) }))
    }

    /// Shows the viewer in a window until it is closed. `instance` has [`Display::extensions`].
    pub fn show(
        self,
        viewer: &mut Viewer<'_>,
        instance: Instance,
        size: Option<[u32; 2]>,
    ) -> Result<()> {
        let (screen, rests_until, outcome) = (None, None, Ok(()));
        let mut app = App { viewer, instance, size, screen, rests_until, outcome };
        self.0.run_app(&mut app).map_err(no_window)?;
        app.outcome
    }
}

struct App<'a, 'scene> {
    viewer: &'a mut Viewer<'scene>,
    instance: Instance,
    size: Option<[u32; 2]>,
    screen: Option<Screen>,
    rests_until: Option<Instant>,
    outcome: Result<()>,
}

impl App<'_, '_> {
    fn fail(&mut self, event_loop: &ActiveEventLoop, failure: Error) {
        self.outcome = Err(failure);
        event_loop.exit();
    }
}

impl ApplicationHandler for App<'_, '_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match Screen::open(event_loop, &self.instance, self.viewer.queue(), self.size) {
                Ok(screen) => self.screen = Some(screen),
                Err(failure) => self.fail(event_loop, failure),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = self.screen.as_mut().filter(|_| !event_loop.exiting()) else { return };
        screen.take_event(&event);
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            // The layers would report a swapchain whose window has grown since it was measured.
            WindowEvent::Resized(_) if self.viewer.is_validated() => {
                self.rests_until = Some(Instant::now() + REST);
            }
            WindowEvent::RedrawRequested if self.rests_until.is_none() => {
                match self.viewer.frame(screen) {
                    Ok(_) if self.viewer.is_done() => event_loop.exit(),
                    Ok(has_drawn) => self.rests_until = (!has_drawn).then(|| Instant::now() + REST),
                    Err(failure) => self.fail(event_loop, failure),
                }
            }
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.rests_until.take_if(|until| *until <= Instant::now());
        event_loop
            .set_control_flow(self.rests_until.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        if let (Some(screen), None) = (&self.screen, self.rests_until) {
            screen.window.request_redraw();
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.screen = None;
    }
}
