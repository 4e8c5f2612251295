//! The textures that a frame is drawn to, and pictures of them.

use wgpu::{TextureFormat, TextureUsages, TextureView};

/// The format of all colour textures.
pub const COLOR: TextureFormat = TextureFormat::Rgba8Unorm;

/// What kind of target to make.
#[derive(Clone, Copy)]
pub struct Settings {
    /// In pixels.
    pub size: [u32; 2],
    /// The samples of a pixel.
    pub samples: u32,
    /// The depth format.
    pub depth: TextureFormat,
    /// The depth layer to draw to, which is the texture's last.
    pub layer: u32,
    /// Whether near is 1.
    pub is_reversed: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let depth = TextureFormat::Depth32Float;
        Self { size: [320, 180], samples: 1, depth, layer: 0, is_reversed: true }
    }
}

/// Colour and depth.
pub struct Target {
    /// What passes draw to.
    pub color: TextureView,
    /// Where they resolve it to, if it has several samples.
    pub resolved: Option<TextureView>,
    /// The depth attachment.
    pub depth: TextureView,
}

impl Target {
    /// New textures.
    pub fn new(device: &wgpu::Device, settings: Settings) -> Self {
        let Settings { size: [width, height], samples, .. } = settings;
        let view = |format, sample_count, layer: u32, usage| {
            let texture = device.create_texture(&wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d { width, height, depth_or_array_layers: layer + 1 },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: TextureUsages::RENDER_ATTACHMENT | usage,
                view_formats: &[],
                texture_binding_view_dimension: None,
            });
            let dimension = Some(wgpu::TextureViewDimension::D2);
            let desc = Default::default();
            texture.create_view(&wgpu::TextureViewDescriptor {
                dimension,
                base_array_layer: layer,
                ..desc
            })
        };
        Self {
            color: view(COLOR, samples, 0, TextureUsages::COPY_SRC),
            resolved: (samples > 1).then(|| view(COLOR, 1, 0, TextureUsages::COPY_SRC)),
            depth: view(settings.depth, samples, settings.layer, TextureUsages::TEXTURE_BINDING),
        }
    }

    /// Submits a copy of what has been drawn, and does not wait for it.
    pub fn picture(&self, device: &wgpu::Device) -> Picture {
        let texture = self.resolved.as_ref().unwrap_or(&self.color).texture();
        let row = (4 * texture.width()).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("picture"),
            size: (row * texture.height()).into(),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row), ..Default::default() };
        let to = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        let mut encoder = device.create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(texture.as_image_copy(), to, texture.size());
        encoder.map_buffer_on_submit(&buffer, wgpu::MapMode::Read, .., |_| {});
        device.queue().submit([encoder.finish()]);
        Picture(buffer)
    }
}

/// A target's colour.
pub struct Picture(wgpu::Buffer);

impl Picture {
    /// The pixels, in padded rows. It fails until the device has finished the copy.
    pub fn pixels(&self) -> Result<Vec<u32>, wgpu::MapRangeError> {
        Ok(bytemuck::cast_slice(&self.0.get_mapped_range(..)?).to_vec())
    }

    /// The number of pixels that differ.
    pub fn differences(&self, other: &Self) -> Result<usize, wgpu::MapRangeError> {
        Ok(self.pixels()?.into_iter().zip(other.pixels()?).filter(|(a, b)| a != b).count())
    }
}
