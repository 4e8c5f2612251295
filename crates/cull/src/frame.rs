use ash::vk;
use glam::Mat4;
use vk_core::ImageRange;

use crate::Outputs;

/// Which end of the depth range is near.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DepthMode {
    /// Near is 0; depth is cleared to 1 and geometry tested with `LESS`.
    Forward,
    /// Near is 1; depth is cleared to 0 and geometry tested with `GREATER`.
    Reversed,
}

/// What the engine's vertex shader and viewport do to a world position.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// Any perspective or parallel projection to Vulkan's clip space, jitter included.
    pub clip_from_world: Mat4,
    /// The direction of depth.
    pub depth: DepthMode,
    /// Whether the engine's viewport has a negative height.
    pub flipped: bool,
}

impl View {
    /// A view through a viewport of positive height, with depths from 0 to 1. The matrix is given
    /// by columns, as `glam` and GLSL store it.
    pub fn new(clip_from_world: Mat4, depth: DepthMode) -> Self {
        Self { clip_from_world, depth, flipped: false }
    }

    /// Like [`View::new`], for callers with another mathematics library: the first four numbers
    /// are the first column.
    ///
    /// ```
    /// # use cull::{DepthMode, View};
    /// // Looks along -z, from a near plane at 0.1 to infinity.
    /// let columns = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 0., -1., 0., 0., 0.1, 0.];
    /// let view = View::from_columns(columns, DepthMode::Reversed).flipped(true);
    /// assert_eq!(view.clip_from_world.w_axis.z, 0.1);
    /// ```
    pub fn from_columns(clip_from_world: [f32; 16], depth: DepthMode) -> Self {
        Self::new(Mat4::from_cols_array(&clip_from_world), depth)
    }

    /// Sets whether the viewport has a negative height.
    pub fn flipped(self, flipped: bool) -> Self {
        Self { flipped, ..self }
    }
}

/// The engine's depth image, which needs the usages `DEPTH_STENCIL_ATTACHMENT` and `SAMPLED`.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct DepthImage {
    /// The image.
    pub image: vk::Image,
    /// A 2D view of the depth aspect alone, of the first level and of [`DepthImage::layer`].
    pub view: vk::ImageView,
    /// Any depth format, with or without stencil.
    pub format: vk::Format,
    /// The size of the viewport.
    pub size: [u32; 2],
    /// The viewport's lowest pixel coordinates, also if its height is negative.
    pub offset: [u32; 2],
    /// The array layer.
    pub layer: u32,
    /// The samples per pixel, which Vulkan cannot be asked for.
    pub samples: vk::SampleCountFlags,
}

impl DepthImage {
    /// The first layer of an image with one sample per pixel.
    pub fn new(image: vk::Image, view: vk::ImageView, format: vk::Format, size: [u32; 2]) -> Self {
        let samples = vk::SampleCountFlags::TYPE_1;
        Self { image, view, format, size, offset: [0; 2], layer: 0, samples }
    }

    /// Moves the viewport, as for split screen or a shadow atlas.
    pub fn offset(self, offset: [u32; 2]) -> Self {
        Self { offset, ..self }
    }

    /// Sets the array layer.
    pub fn layer(self, layer: u32) -> Self {
        Self { layer, ..self }
    }

    /// Sets the samples per pixel.
    pub fn samples(self, samples: vk::SampleCountFlags) -> Self {
        Self { samples, ..self }
    }

    pub(crate) fn range(&self) -> ImageRange {
        ImageRange::new(self.image, self.format).layer(self.layer)
    }
}

/// One frame of one view, or with [`Frame::and`] of several that are drawn together.
///
/// ```
/// # use ash::vk;
/// # use cull::{DepthImage, DepthMode, Frame, View};
/// # let (image, view_of_layer_1, number) = (vk::Image::null(), vk::ImageView::null(), 7);
/// # let right_eye = View::new(glam::Mat4::IDENTITY, DepthMode::Reversed);
/// let depth = DepthImage::new(image, view_of_layer_1, vk::Format::D32_SFLOAT, [1440, 1600]);
/// let frame = Frame::new(number % 2, right_eye, depth.layer(1));
/// assert_eq!((frame.slot, frame.depth.layer), (1, 1));
/// ```
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Frame {
    /// Which of the engine's frames in flight this is, below [`Frame::MAX_IN_FLIGHT`].
    pub slot: usize,
    /// The view.
    pub view: View,
    /// The depth image.
    pub depth: DepthImage,
    /// The item buffer and a view of it, for [`crate::Feedback::Items`].
    pub items: Option<(vk::Image, vk::ImageView)>,
    /// The array layer that this view of the item buffer shows.
    pub items_layer: u32,
    /// What the frame hands out beside its draw commands.
    pub outputs: Outputs,
    others: [Option<OtherView>; OTHER_VIEWS],
    has_too_many_views: bool,
}

/// Enough for a cube map.
const OTHER_VIEWS: usize = 5;

#[derive(Debug, Clone, Copy)]
struct OtherView {
    view: View,
    depth: DepthImage,
    items: Option<(vk::Image, vk::ImageView)>,
    items_layer: u32,
}

impl Frame {
    /// The most frames in flight.
    pub const MAX_IN_FLIGHT: usize = 16;
    /// The most views in one frame.
    pub const MAX_VIEWS: usize = 1 + OTHER_VIEWS;

    /// A frame without an item buffer.
    pub fn new(slot: usize, view: View, depth: DepthImage) -> Self {
        Self {
            slot,
            view,
            depth,
            items: None,
            items_layer: 0,
            outputs: Outputs::default(),
            others: Default::default(),
            has_too_many_views: false,
        }
    }

    /// Adds the views of another frame, with their images. Each list then holds what any view
    /// needs, so one multiview pass can draw it. The other frame's slot and outputs are ignored.
    pub fn and(mut self, other: Self) -> Self {
        self.has_too_many_views |= other.has_too_many_views;
        for Self { view, depth, items, items_layer, .. } in other.views() {
            match self.others.iter_mut().find(|it| it.is_none()) {
                Some(free) => *free = Some(OtherView { view, depth, items, items_layer }),
                None => self.has_too_many_views = true,
            }
        }
        self
    }

    /// Asks for object ids, a final list or visibility bits.
    pub fn outputs(self, outputs: Outputs) -> Self {
        Self { outputs, ..self }
    }

    /// A frame for each view.
    pub(crate) fn views(self) -> impl Iterator<Item = Self> {
        let first = Self { others: Default::default(), ..self };
        let other = move |OtherView { view, depth, items, items_layer }| {
            let mut frame = first;
            (frame.view, frame.depth) = (view, depth);
            (frame.items, frame.items_layer) = (items, items_layer);
            frame
        };
        [first].into_iter().chain(self.others.into_iter().flatten().map(other))
    }

    pub(crate) fn has_too_many_views(&self) -> bool {
        self.has_too_many_views
    }

    /// Adds the item buffer.
    pub fn items(self, image: vk::Image, view: vk::ImageView) -> Self {
        Self { items: Some((image, view)), ..self }
    }

    /// Sets the item buffer's array layer.
    pub fn items_layer(self, items_layer: u32) -> Self {
        Self { items_layer, ..self }
    }
}
