use ash::vk;

use crate::{Context, Device, Error, Owned, Place, Result, error::check_limit, memory::Memory};

/// How to create an [`Image`].
#[derive(Debug, Clone, Copy)]
pub struct ImageDesc {
    size: [u32; 2],
    format: vk::Format,
    usage: vk::ImageUsageFlags,
    levels: u32,
    /// `None` for an image that is no array.
    layers: Option<u32>,
    samples: vk::SampleCountFlags,
}

impl ImageDesc {
    /// A 2D image with one level.
    pub fn new(size: [u32; 2], format: vk::Format, usage: vk::ImageUsageFlags) -> Self {
        Self { size, format, usage, levels: 1, layers: None, samples: vk::SampleCountFlags::TYPE_1 }
    }

    /// Sets the number of mip levels.
    pub fn levels(self, levels: u32) -> Self {
        Self { levels, ..self }
    }

    /// Makes it an array of this many layers.
    pub fn array(self, layers: u32) -> Self {
        Self { layers: Some(layers), ..self }
    }

    /// Sets the samples a pixel.
    pub fn samples(self, samples: vk::SampleCountFlags) -> Self {
        Self { samples, ..self }
    }

    fn range(&self, image: vk::Image) -> ImageRange {
        let mut all = ImageRange::new(image, self.format).levels(0, self.levels);
        all.range.layer_count = self.layers.unwrap_or(1);
        all
    }
}

/// The part of an image that a barrier covers.
#[derive(Debug, Clone, Copy)]
pub struct ImageRange {
    pub(crate) image: vk::Image,
    pub(crate) range: vk::ImageSubresourceRange,
}

impl ImageRange {
    /// All aspects of the first level and layer of an image.
    pub fn new(image: vk::Image, format: vk::Format) -> Self {
        use vk::{Format, ImageAspectFlags as Aspect};
        let aspects = match format {
            Format::D16_UNORM | Format::X8_D24_UNORM_PACK32 | Format::D32_SFLOAT => Aspect::DEPTH,
            Format::D16_UNORM_S8_UINT | Format::D24_UNORM_S8_UINT | Format::D32_SFLOAT_S8_UINT => {
                Aspect::DEPTH | Aspect::STENCIL
            }
            _ => Aspect::COLOR,
        };
        let range =
            vk::ImageSubresourceRange::default().aspect_mask(aspects).level_count(1).layer_count(1);
        Self { image, range }
    }

    /// Chooses the mip levels.
    pub fn levels(self, first: u32, count: u32) -> Self {
        Self { range: self.range.base_mip_level(first).level_count(count), ..self }
    }

    /// Chooses one array layer.
    pub fn layer(self, layer: u32) -> Self {
        Self { range: self.range.base_array_layer(layer).layer_count(1), ..self }
    }

    /// A view shows depth without stencil, so that shaders can read it.
    fn without_stencil(self) -> vk::ImageSubresourceRange {
        self.range.aspect_mask(self.range.aspect_mask & !vk::ImageAspectFlags::STENCIL)
    }

    /// The first level of the range, as copies name it.
    pub fn layers(self) -> vk::ImageSubresourceLayers {
        let range = self.without_stencil();
        vk::ImageSubresourceLayers::default()
            .aspect_mask(range.aspect_mask)
            .mip_level(range.base_mip_level)
            .base_array_layer(range.base_array_layer)
            .layer_count(range.layer_count)
    }
}

/// A named device-local 2D image, with a view of all its levels.
pub struct Image {
    view: Owned<vk::ImageView>,
    handle: Owned<vk::Image>,
    memory: Memory,
    desc: ImageDesc,
}

impl Image {
    /// An image with undefined content.
    pub fn new(device: &Device, name: &str, desc: ImageDesc) -> Result<Self> {
        let [width, height] = desc.size;
        if width == 0 || height == 0 {
            return Err(Error::Failed { what: name.into(), cause: "the image is empty".into() });
        }
        let limit = device.limits().max_image_dimension2_d.into();
        check_limit(
            || format!("a side of the {name}, in pixels,"),
            width.max(height).into(),
            limit,
        )?;
        let info = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(desc.format)
            .extent(vk::Extent3D { width, height, depth: 1 })
            .mip_levels(desc.levels)
            .array_layers(desc.layers.unwrap_or(1))
            .samples(desc.samples)
            .usage(desc.usage);
        // SAFETY: the image is new, and is bound once, to memory that meets its requirements.
        let (handle, memory) = unsafe {
            let handle = Owned::new(device, name, |raw| raw.create_image(&info, None))?;
            let requirements = device.raw().get_image_memory_requirements(handle.raw());
            let memory = Memory::new(device, name, requirements, Place::Device, false)?;
            let (block, offset) = (memory.allocation.memory(), memory.allocation.offset());
            device.raw().bind_image_memory(handle.raw(), block, offset).context(name)?;
            (handle, memory)
        };
        let kind =
            desc.layers.map_or(vk::ImageViewType::TYPE_2D, |_| vk::ImageViewType::TYPE_2D_ARRAY);
        let view = new_view_as(device, name, desc.range(handle.raw()), desc.format, kind)?;
        Ok(Self { view, handle, memory, desc })
    }

    /// The handle.
    pub fn raw(&self) -> vk::Image {
        self.handle.raw()
    }

    /// The view of all levels.
    pub fn view(&self) -> vk::ImageView {
        self.view.raw()
    }

    /// A new view of one level. Drop it before the image.
    pub fn level_view(&self, name: &str, level: u32) -> Result<Owned<vk::ImageView>> {
        new_view(self.handle.device(), name, self.range().levels(level, 1), self.desc.format)
    }

    /// All levels and layers, for a barrier.
    pub fn range(&self) -> ImageRange {
        self.desc.range(self.raw())
    }

    /// Width and height.
    pub fn size(&self) -> [u32; 2] {
        self.desc.size
    }

    /// The format.
    pub fn format(&self) -> vk::Format {
        self.desc.format
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> u64 {
        self.memory.allocation.size()
    }
}

pub(crate) fn new_view(
    device: &Device,
    name: &str,
    range: ImageRange,
    format: vk::Format,
) -> Result<Owned<vk::ImageView>> {
    new_view_as(device, name, range, format, vk::ImageViewType::TYPE_2D)
}

fn new_view_as(
    device: &Device,
    name: &str,
    range: ImageRange,
    format: vk::Format,
    kind: vk::ImageViewType,
) -> Result<Owned<vk::ImageView>> {
    let info = vk::ImageViewCreateInfo::default()
        .image(range.image)
        .view_type(kind)
        .format(format)
        .subresource_range(range.without_stencil());
    // SAFETY: the view is new, and its image is bound to memory.
    unsafe { Owned::new(device, name, |raw| raw.create_image_view(&info, None)) }
}
