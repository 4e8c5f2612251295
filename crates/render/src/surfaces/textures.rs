//! Base colour textures, with their mip levels.

use std::collections::{HashMap, hash_map::Entry};

use ash::vk;
use cull::Result;
use scene::{Scene, Texture, Wrap};
use vk_core::{Buffer, Device, Image, ImageDesc, Owned, Queue, Recorder, Resource, Use};

pub(super) struct Textures {
    /// A white texel, then the scene's textures.
    images: Vec<(Image, vk::Sampler)>,
    _samplers: HashMap<[Wrap; 2], Owned<vk::Sampler>>,
}

impl Textures {
    pub(super) fn new(queue: &Queue, scene: &Scene) -> Result<Self> {
        let white = Texture::new([1, 1], vec![255; 4], [Wrap::Repeat; 2]);
        let (mut images, mut samplers) = (Vec::new(), HashMap::new());
        for texture in [&white].into_iter().chain(scene.textures()) {
            let sampler = match samplers.entry(texture.wrap) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(sampler(queue.device(), texture.wrap)?),
            };
            images.push((
                upload(queue, &format!("texture {}", images.len()), texture)?,
                sampler.raw(),
            ));
        }
        Ok(Self { images, _samplers: samplers })
    }

    pub(super) fn get(&self, texture: Option<u32>) -> Resource {
        let (image, sampler) = &self.images[texture.map_or(0, |index| index as usize + 1)];
        Resource::Texture(image.view(), *sampler)
    }
}

fn sampler(device: &Device, wrap: [Wrap; 2]) -> Result<Owned<vk::Sampler>> {
    let [u, v] = wrap.map(|wrap| match wrap {
        Wrap::Repeat => vk::SamplerAddressMode::REPEAT,
        Wrap::Mirror => vk::SamplerAddressMode::MIRRORED_REPEAT,
        Wrap::Clamp => vk::SamplerAddressMode::CLAMP_TO_EDGE,
    });
    let info = vk::SamplerCreateInfo::default()
        .mag_filter(vk::Filter::LINEAR)
        .min_filter(vk::Filter::LINEAR)
        .address_mode_u(u)
        .address_mode_v(v)
        .max_lod(vk::LOD_CLAMP_NONE);
    // SAFETY: the sampler is new.
    Ok(unsafe { Owned::new(device, "base colour sampler", |raw| raw.create_sampler(&info, None)) }?)
}

fn upload(queue: &Queue, name: &str, texture: &Texture) -> Result<Image> {
    let levels = texture.size[0].max(texture.size[1]).ilog2() + 1;
    let usage = vk::ImageUsageFlags::SAMPLED
        | vk::ImageUsageFlags::TRANSFER_SRC
        | vk::ImageUsageFlags::TRANSFER_DST;
    let image = Image::new(
        queue.device(),
        name,
        ImageDesc::new(texture.size, vk::Format::R8G8B8A8_UNORM, usage).levels(levels),
    )?;
    let staging =
        Buffer::upload(queue.device(), "texture upload", &texture.rgba, Default::default())?;
    let fill = |recorder: Recorder<'_>| {
        recorder.discard(image.range(), &[], Use::CopyTo);
        recorder.copy_to_image(&staging, &image);
        for level in 0..levels {
            if level > 0 {
                halve(recorder, &image, level);
            }
            recorder.transition(image.range().levels(level, 1), Use::CopyTo, Use::CopyFrom);
        }
        recorder.transition(image.range(), Use::CopyFrom, Use::FragmentSampled);
        Ok::<_, cull::Error>(())
    };
    // SAFETY: the image and the buffer outlive the call.
    unsafe { queue.run(fill) }?;
    Ok(image)
}

/// Filters the level above `level` down into it.
fn halve(recorder: Recorder<'_>, image: &Image, level: u32) {
    let corners = |level: u32| {
        let [x, y] = image.size().map(|side| (side >> level).max(1).cast_signed());
        [vk::Offset3D::default(), vk::Offset3D { x, y, z: 1 }]
    };
    let layers = |level| image.range().levels(level, 1).layers();
    let blit = vk::ImageBlit {
        src_subresource: layers(level - 1),
        src_offsets: corners(level - 1),
        dst_subresource: layers(level),
        dst_offsets: corners(level),
    };
    let (raw, from, to) = (image.raw(), Use::CopyFrom.layout(), Use::CopyTo.layout());
    // SAFETY: the recorder's contract; Vulkan requires that this format can be blitted and filtered.
    unsafe {
        recorder.api().cmd_blit_image(
            recorder.raw(),
            raw,
            from,
            raw,
            to,
            &[blit],
            vk::Filter::LINEAR,
        )
    };
}
