//! What a test wants of one culler in one frame.

use ash::vk;
use glam::{Mat4, Vec3};
use hroc::{Culler, DepthImage, DepthMode, Frame, Outputs, View};

use crate::engine::{
    pipeline::Shading,
    target::{Settings, Target},
    town,
};

/// Small and odd.
pub fn small() -> Settings {
    Settings { size: [161, 91], ..Settings::default() }
}

/// Like [`small`], but the colour of a sample is the id of its house, and flags are written.
pub fn with_items() -> Settings {
    let shading = Shading {
        vertex: include_bytes!("../shaders/item.vert.spv"),
        fragment: include_bytes!("../shaders/item.frag.spv"),
        format: vk::Format::R32_UINT,
    };
    Settings { shading, ..small() }
}

/// A camera, and where it draws.
#[derive(Clone, Copy)]
pub struct Eye<'a> {
    pub target: &'a Target,
    pub layer: u32,
    pub offset: [u32; 2],
    pub size: [u32; 2],
    pub camera: Mat4,
    /// An item buffer other than the target's colour, and a view of the same layer of it.
    pub items: Option<(vk::Image, vk::ImageView)>,
}

impl<'a> Eye<'a> {
    pub fn new(target: &'a Target, camera: Mat4) -> Self {
        Self { target, layer: 0, offset: [0; 2], size: target.settings.size, camera, items: None }
    }

    /// A frame of the examples' walk.
    pub fn walk(target: &'a Target, frame: usize) -> Self {
        Self::beside_walk(target, frame, 0.0)
    }

    pub fn beside_walk(target: &'a Target, frame: usize, side: f32) -> Self {
        let aside = Mat4::from_translation(Vec3::X * -side);
        Self::new(target, town::projection(target.settings.reversed) * aside * town::walk(frame))
    }

    pub fn area(&self) -> vk::Rect2D {
        let ([x, y], [width, height]) = (self.offset.map(u32::cast_signed), self.size);
        vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } }
    }

    pub fn frame(&self, slot: usize) -> Frame {
        let Settings { depth, samples, reversed, flipped, shading, .. } = self.target.settings;
        let mode = if reversed { DepthMode::Reversed } else { DepthMode::Forward };
        let layer = &self.target.layers[self.layer as usize];
        let depth = DepthImage::new(self.target.depth, layer.depth_view, depth, self.size);
        let depth = depth.layer(self.layer).samples(samples).offset(self.offset);
        let frame = Frame::new(slot, View::new(self.camera, mode).flipped(flipped), depth);
        let own = (shading.format == vk::Format::R32_UINT)
            .then_some((self.target.color, layer.color_words));
        let items = self.items.or(own);
        items.map_or(frame, |(image, view)| frame.items(image, view).items_layer(self.layer))
    }
}

/// What the images hold outside the viewports.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Around {
    /// There is no outside.
    #[default]
    Nothing,
    Depth(f32),
    /// What the last shot left.
    Earlier,
}

/// What is drawn on cleared images once the frame is culled, and is then the picture.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Again {
    #[default]
    Nothing,
    Lists,
    FinalList,
}

/// How the engine goes about a frame.
#[derive(Debug, Clone, Copy, Default)]
pub struct Script {
    /// As a render graph, or else through `cull`.
    pub by_steps: bool,
    pub outputs: Outputs,
    pub around: Around,
    pub again: Again,
}

impl Script {
    /// Asks for ids and the final list, and draws the picture from that.
    pub fn final_list() -> Self {
        let outputs = Outputs::default().ids(64).final_list(true);
        Self { outputs, again: Again::FinalList, ..Self::default() }
    }
}

pub struct Shot<'a> {
    pub name: &'static str,
    pub culler: &'a mut dyn Culler,
    pub eyes: Vec<Eye<'a>>,
    pub script: Script,
}

impl<'a> Shot<'a> {
    pub fn new(culler: &'a mut dyn Culler, eye: Eye<'a>) -> Self {
        Self { name: "the culler", culler, eyes: vec![eye], script: Script::default() }
    }

    pub fn walk(culler: &'a mut dyn Culler, target: &'a Target, frame: usize) -> Self {
        Self::new(culler, Eye::walk(target, frame))
    }
}
