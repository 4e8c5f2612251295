use ash::vk;

use crate::{Recorder, Use};

/// An image that a pass draws to or tests against.
#[derive(Clone, Copy)]
pub struct Attachment {
    view: vk::ImageView,
    usage: Use,
    clear: Option<vk::ClearValue>,
}

impl Attachment {
    /// A view in [`Use::ColorTarget`], [`Use::DepthTarget`] or [`Use::DepthRead`].
    pub fn new(view: vk::ImageView, usage: Use) -> Self {
        Self { view, usage, clear: None }
    }

    /// Starts the pass from this value, if there is one, and not from the image's content.
    pub fn clear(self, clear: Option<vk::ClearValue>) -> Self {
        Self { clear, ..self }
    }

    fn info(&self) -> vk::RenderingAttachmentInfo<'static> {
        use vk::{AttachmentLoadOp as Load, AttachmentStoreOp as Store};
        // Even storing an unchanged image would count as a write.
        let store = if self.usage == Use::DepthRead { Store::NONE } else { Store::STORE };
        vk::RenderingAttachmentInfo::default()
            .image_view(self.view)
            .image_layout(self.usage.layout())
            .load_op(if self.clear.is_some() { Load::CLEAR } else { Load::LOAD })
            .store_op(store)
            .clear_value(self.clear.unwrap_or_default())
    }
}

impl Recorder<'_> {
    /// Puts a rendering pass, with a viewport and scissor of `size`, around what `draw` records.
    pub fn render<T>(
        &self,
        size: [u32; 2],
        colors: &[Attachment],
        depth: Option<Attachment>,
        draw: impl FnOnce() -> T,
    ) -> T {
        self.render_at([0; 2], size, colors, depth, draw)
    }

    /// Like [`Recorder::render`], for a part of the attachments that starts at `offset`.
    pub fn render_at<T>(
        &self,
        offset: [u32; 2],
        size: [u32; 2],
        colors: &[Attachment],
        depth: Option<Attachment>,
        draw: impl FnOnce() -> T,
    ) -> T {
        let [x, y] = offset.map(u32::cast_signed);
        let extent = vk::Extent2D { width: size[0], height: size[1] };
        let area = vk::Rect2D { offset: vk::Offset2D { x, y }, extent };
        let mut colors: Vec<_> = colors.iter().map(Attachment::info).collect();
        if colors.is_empty() && self.device().quirks().loses_independent_blend {
            colors.push(vk::RenderingAttachmentInfo::default());
        }
        let depth = depth.as_ref().map(Attachment::info);
        let mut info = vk::RenderingInfo::default()
            .render_area(area)
            .layer_count(1)
            .color_attachments(&colors);
        if let Some(depth) = &depth {
            info = info.depth_attachment(depth);
        }
        let viewport = vk::Viewport::default()
            .x(x as f32)
            .y(y as f32)
            .width(size[0] as f32)
            .height(size[1] as f32)
            .max_depth(1.0);
        // SAFETY: the recorder's contract.
        unsafe {
            self.api().cmd_begin_rendering(self.raw(), &info);
            self.api().cmd_set_viewport(self.raw(), 0, &[viewport]);
            self.api().cmd_set_scissor(self.raw(), 0, &[area]);
        }
        let result = draw();
        // SAFETY: the pass was begun above.
        unsafe { self.api().cmd_end_rendering(self.raw()) };
        result
    }

    /// Sets the dynamic state of a graphics pipeline: the winding of front faces, whether to drop
    /// the others, and the depth comparison.
    pub fn set_tests(&self, front: vk::FrontFace, cull_back: bool, depth: vk::CompareOp) {
        let cull = if cull_back { vk::CullModeFlags::BACK } else { vk::CullModeFlags::NONE };
        // SAFETY: the recorder's contract.
        unsafe {
            self.api().cmd_set_cull_mode(self.raw(), cull);
            self.api().cmd_set_front_face(self.raw(), front);
            self.api().cmd_set_depth_compare_op(self.raw(), depth);
        }
    }
}
