//! The application's depth texture, as the culler and wgpu's tracker see it.

use hroc::{DepthImage, ash::vk};
use wgpu::{
    TextureUsages, TextureUses, hal::api::Vulkan, wgc::resource::ParentDevice, wgt::TextureSelector,
};

use crate::{Error, Frame, Gpu, Result};

const DESTROYED: Error = Error::BadDepth("it is destroyed or invalid");

/// A texture that suits, with a view that must live as long as the frame.
pub(crate) struct Depth {
    view: wgpu::TextureView,
    image: DepthImage,
}

impl Depth {
    pub(crate) fn new(gpu: &Gpu, frame: &Frame<'_>) -> Result<Self> {
        let texture = frame.depth;
        check(gpu, frame).map_err(Error::BadDepth)?;
        // SAFETY: the handle is used only in `Depth::while_alive`.
        let image = unsafe { texture.as_hal::<Vulkan>().ok_or(DESTROYED)?.raw_handle() };
        let view = texture.create_view(&wgpu::TextureViewDescriptor {
            label: Some("depth for culling"),
            dimension: Some(wgpu::TextureViewDimension::D2),
            aspect: wgpu::TextureAspect::DepthOnly,
            mip_level_count: Some(1),
            base_array_layer: frame.layer,
            array_layer_count: Some(1),
            ..Default::default()
        });
        // SAFETY: as above; a view that is held lives as long as its texture.
        let raw_view = unsafe { view.as_hal::<Vulkan>().ok_or(DESTROYED)?.raw_handle() };
        let image = DepthImage::new(image, raw_view, gpu.raw_format(texture.format()), frame.size)
            .offset(frame.offset)
            .layer(frame.layer)
            .samples(vk::SampleCountFlags::from_raw(texture.sample_count()));
        Ok(Self { view, image })
    }

    /// Lends the raw handles, and makes `Texture::destroy` on other threads wait meanwhile. That
    /// takes a lock of wgpu's, so `record` must not finish an encoder, submit or poll.
    pub(crate) fn while_alive<T>(&self, record: impl FnOnce(DepthImage) -> Result<T>) -> Result<T> {
        // SAFETY: nothing is destroyed.
        let _guard = unsafe { self.view.texture().as_hal::<Vulkan>() }.ok_or(DESTROYED)?;
        record(self.image)
    }

    /// Has wgpu bring the texture into the state in which a step finds and leaves it, whatever the
    /// passes did. wgpu then also keeps it for the submission, or refuses that if it is destroyed.
    pub(crate) fn hand_over(&self, encoder: &mut wgpu::CommandEncoder) {
        let layer = self.image.layer;
        let transition = wgpu::TextureTransition {
            texture: self.view.texture(),
            selector: Some(TextureSelector { mips: 0..1, layers: layer..layer + 1 }),
            state: TextureUses::DEPTH_WRITE | TextureUses::STENCIL_WRITE,
        };
        encoder.transition_resources([].into_iter(), [transition].into_iter());
    }
}

fn check(gpu: &Gpu, frame: &Frame<'_>) -> Result<(), &'static str> {
    let texture = frame.depth;
    let owners = texture.as_core().zip(gpu.device().as_core());
    let usages = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
    let fits = |axis: usize, side: u32| {
        frame.offset[axis].checked_add(frame.size[axis]).is_some_and(|end| end <= side)
    };
    if owners.is_none_or(|(texture, device)| texture.same_device(&device).is_err()) {
        Err("it belongs to another device")
    } else if !texture.format().has_depth_aspect() {
        Err("its format has no depth")
    } else if !texture.usage().contains(usages) {
        Err("it needs the usages RENDER_ATTACHMENT and TEXTURE_BINDING")
    } else if frame.layer >= texture.depth_or_array_layers() {
        Err("it has no such layer")
    } else if !(fits(0, texture.width()) && fits(1, texture.height())) {
        Err("the viewport reaches past its edge")
    } else {
        Ok(())
    }
}
