//! Base colour textures, with their mip levels.

use std::collections::{HashMap, hash_map::Entry};

use ash::vk;
use cull::Result;
use scene::{Scene, Texture, Wrap};
use vk_core::{Buffer, Device, Image, ImageDesc, Owned, Queue, Recorder, Resource, Use};

use super::texture_arrays::{TextureArray, TextureArrays};

const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

pub(super) struct Textures {
    /// A white texel, then the arrays of the scene's textures.
    images: Vec<(Image, vk::Sampler)>,
    _samplers: HashMap<[Wrap; 2], Owned<vk::Sampler>>,
}

impl Textures {
    pub(super) fn new(queue: &Queue, scene: &Scene, sorted: &TextureArrays) -> Result<Self> {
        let (size, wrap) = ([1, 1], [Wrap::Repeat; 2]);
        let white = [Texture::new(size, vec![255; 4], wrap)];
        let blank = TextureArray { size, wrap, textures: vec![0] };
        let arrays = sorted.arrays.iter().map(|array| (array, scene.textures()));
        let (mut images, mut samplers) = (Vec::new(), HashMap::new());
        for (array, textures) in [(&blank, &white[..])].into_iter().chain(arrays) {
            let sampler = match samplers.entry(array.wrap) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(sampler(queue.device(), array.wrap)?),
            };
            let name = format!("texture array {}", images.len());
            images.push((upload(queue, &name, array, textures)?, sampler.raw()));
        }
        Ok(Self { images, _samplers: samplers })
    }

    pub(super) fn get(&self, array: Option<u32>) -> Resource {
        let (image, sampler) = &self.images[array.map_or(0, |index| index as usize + 1)];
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

fn upload(queue: &Queue, name: &str, array: &TextureArray, textures: &[Texture]) -> Result<Image> {
    let levels = array.size[0].max(array.size[1]).ilog2() + 1;
    let usage = vk::ImageUsageFlags::SAMPLED
        | vk::ImageUsageFlags::TRANSFER_SRC
        | vk::ImageUsageFlags::TRANSFER_DST;
    let (device, layers) = (queue.device(), array.textures.len() as u32);
    let image = Image::new(
        device,
        name,
        ImageDesc::new(array.size, FORMAT, usage).levels(levels).array(layers),
    )?;
    for (layer, texture) in (0..).zip(array.textures.iter().map(|&number| &textures[number])) {
        let staging = Buffer::upload(device, "texture upload", &texture.rgba, Default::default())?;
        let original =
            Image::new(device, "texture upload", ImageDesc::new(texture.size, FORMAT, usage))?;
        let range = image.range().layer(layer);
        let fill = |recorder: Recorder<'_>| {
            recorder.discard(original.range(), &[], Use::CopyTo);
            recorder.discard(range, &[], Use::CopyTo);
            recorder.copy_to_image(&staging, &original);
            recorder.transition(original.range(), Use::CopyTo, Use::CopyFrom);
            let mut source = Level { image: &original, level: 0, layer: 0 };
            for level in 0..levels {
                let target = Level { image: &image, level, layer };
                stretch(recorder, source, target);
                recorder.transition(range.levels(level, 1), Use::CopyTo, Use::CopyFrom);
                source = target;
            }
            recorder.transition(range, Use::CopyFrom, Use::FragmentSampled);
            Ok::<_, cull::Error>(())
        };
        // SAFETY: the images and the buffer outlive the call.
        unsafe { queue.run(fill) }?;
    }
    Ok(image)
}

#[derive(Clone, Copy)]
struct Level<'a> {
    image: &'a Image,
    level: u32,
    layer: u32,
}

/// Filters all of one level into all of another.
fn stretch(recorder: Recorder<'_>, from: Level<'_>, to: Level<'_>) {
    let [(src_subresource, src_offsets), (dst_subresource, dst_offsets)] =
        [from, to].map(|Level { image, level, layer }| {
            let [x, y] = image.size().map(|side| (side >> level).max(1).cast_signed());
            let layers = image.range().levels(level, 1).layer(layer).layers();
            (layers, [vk::Offset3D::default(), vk::Offset3D { x, y, z: 1 }])
        });
    let blit = vk::ImageBlit { src_subresource, src_offsets, dst_subresource, dst_offsets };
    // SAFETY: the recorder's contract; Vulkan requires that this format can be blitted and filtered.
    unsafe {
        recorder.api().cmd_blit_image(
            recorder.raw(),
            from.image.raw(),
            Use::CopyFrom.layout(),
            to.image.raw(),
            Use::CopyTo.layout(),
            &[blit],
            vk::Filter::LINEAR,
        )
    };
}
