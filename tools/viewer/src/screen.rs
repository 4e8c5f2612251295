//! The window with its swapchain, and egui in it.

use egui::{FullOutput, RawInput, ViewportId};
use vk_core::{Context, Image, Instance, Queue, Surface, Swapchain};
use winit::{
    dpi::{LogicalSize, PhysicalSize, Size},
    event::WindowEvent,
    event_loop::ActiveEventLoop,
    raw_window_handle::{HasDisplayHandle, HasWindowHandle},
    window::Window,
};

use crate::error::Result;
use crate::{error::no_window, overlay, painter::Painter};

const DEFAULT_SIZE: LogicalSize<f64> = LogicalSize::new(1280.0, 720.0);

pub(crate) struct Screen {
    // Dropped first: it waits for the device, and it must not outlive the window.
    swapchain: Swapchain,
    painter: Painter,
    input: egui_winit::State,
    pub(crate) egui: egui::Context,
    pub(crate) window: Window,
    size: [u32; 2],
    title: String,
    is_hidden: bool,
}

impl Screen {
    /// `queue` is of `instance`, and both have the extensions for a window.
    pub(crate) fn open(
        event_loop: &ActiveEventLoop,
        instance: &Instance,
        queue: &Queue,
        size: Option<[u32; 2]>,
    ) -> Result<Self> {
        let size = size.map_or(Size::from(DEFAULT_SIZE), |it| PhysicalSize::<u32>::from(it).into());
        let attributes = Window::default_attributes().with_title("hroc").with_inner_size(size);
        let window = event_loop.create_window(attributes).map_err(no_window)?;
        let display = window.display_handle().map_err(no_window)?.as_raw();
        let handle = window.window_handle().map_err(no_window)?.as_raw();
        // SAFETY: the extensions are enabled, and the window is dropped after the swapchain.
        let swapchain = unsafe {
            let raw =
                ash_window::create_surface(instance.entry(), instance.raw(), display, handle, None);
            Swapchain::new(queue, Surface::own(instance, raw.context("the window's surface")?))?
        };
        let egui = egui::Context::default();
        overlay::set_style(&egui);
        let (scale, side) = (window.scale_factor(), queue.device().limits().max_image_dimension2_d);
        let (scale, side) = (Some(scale as f32), Some(side.min(2048) as usize));
        Ok(Self {
            painter: Painter::new(queue, swapchain.format())?,
            swapchain,
            input: egui_winit::State::new(
                egui.clone(),
                ViewportId::ROOT,
                &window,
                scale,
                None,
                side,
            ),
            egui,
            window,
            size: [0; 2],
            title: String::new(),
            is_hidden: false,
        })
    }

    pub(crate) fn take_event(&mut self, event: &WindowEvent) {
        if let WindowEvent::Occluded(is_hidden) = *event {
            self.is_hidden = is_hidden;
        }
        // Every frame is drawn anyway, and the overlay decides who gets the input.
        let _ = self.input.on_window_event(&self.window, event);
    }

    /// Follows the window's size and returns it; `None` while there is nothing to draw to.
    pub(crate) fn fit(&mut self, vsync: bool) -> Result<Option<[u32; 2]>> {
        if self.is_hidden || self.window.is_minimized() == Some(true) {
            return Ok(None);
        }
        self.size = self.swapchain.fit(self.window.inner_size().into(), vsync)?;
        Ok(Some(self.size).filter(|size| !size.contains(&0)))
    }

    pub(crate) fn take_input(&mut self) -> RawInput {
        self.input.take_egui_input(&self.window)
    }

    pub(crate) fn set_title(&mut self, title: String) {
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
    }

    /// Shows `picture` with the overlay. The queue must be idle before `picture` is dropped.
    pub(crate) fn present(&mut self, picture: &Image, overlay: FullOutput) -> Result<()> {
        self.input.handle_platform_output(&self.window, overlay.platform_output);
        let (size, scale) = (self.size, overlay.pixels_per_point);
        let meshes = self.egui.tessellate(overlay.shapes, scale);
        self.painter.textures.set(overlay.textures_delta.set)?;
        self.window.pre_present_notify();
        // SAFETY: the painter waits for the queue before it drops a texture.
        unsafe {
            self.swapchain.present(|recorder, target| {
                self.painter.paint(recorder, (target, size, scale), picture, &meshes)
            })
        }?;
        Ok(self.painter.textures.free(&overlay.textures_delta.free)?)
    }
}
