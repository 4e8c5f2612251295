//! The surface pipelines, each made when it is first needed.

use std::collections::{HashMap, hash_map::Entry};

use ash::vk;
use cull::Result;
use scene::Alpha;
use shaders::render as glsl;
use vk_core::{Bindings, Device, GraphicsDesc, Pipeline};

use super::{buckets::Bucket, geometry};
use crate::{
    settings::{COLOR_FORMAT, ITEM_FORMAT},
    targets::blended_color,
};

/// What a pipeline writes besides colour.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outputs {
    pub(super) depth_format: vk::Format,
    pub(super) samples: vk::SampleCountFlags,
    pub(super) items: bool,
    pub(super) flags: bool,
}

/// The specialization constants of `lighting.glsl`.
type Constants = [bool; 4];

#[derive(Default)]
pub(super) struct Pipelines(HashMap<(Constants, Outputs), Pipeline>);

impl Pipelines {
    pub(super) fn get(
        &mut self,
        device: &Device,
        bucket: &Bucket,
        outputs: Outputs,
    ) -> Result<&Pipeline> {
        let (masked, blended) =
            (matches!(bucket.alpha, Alpha::Mask(_)), bucket.alpha == Alpha::Blend);
        let constants = [bucket.lit_per_pixel, bucket.texture_array.is_some(), masked, blended];
        Ok(match self.0.entry((constants, outputs)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(create(device, constants, outputs)?),
        })
    }
}

fn create(device: &Device, constants: Constants, outputs: Outputs) -> Result<Pipeline> {
    let [_, _, masked, blended] = constants;
    // The item buffer changes no binding, so either shader of a pair takes the other's.
    let pair = match (outputs.flags, masked) {
        (false, _) => [glsl::SurfaceFrag::SHADER, glsl::SurfaceItemsFrag::SHADER],
        (true, false) => [glsl::FlaggingFrag::SHADER, glsl::FlaggingItemsFrag::SHADER],
        (true, true) => [glsl::FlaggingMaskedFrag::SHADER, glsl::FlaggingMaskedItemsFrag::SHADER],
    };
    let fragment = pair[usize::from(outputs.items)];
    let opaque = vk::PipelineColorBlendAttachmentState::default()
        .color_write_mask(vk::ColorComponentFlags::RGBA);
    let (_, over) = blended_color();
    let (color, item) = if blended { (over, Default::default()) } else { (opaque, opaque) };
    let colors = [
        (COLOR_FORMAT, color),
        (if outputs.items { ITEM_FORMAT } else { vk::Format::UNDEFINED }, item),
    ];
    let (constants, attributes) = (constants.map(u32::from), geometry::attributes());

    let mut desc = GraphicsDesc::new(glsl::SurfaceVert::SHADER, Some(fragment));
    (desc.streams, desc.attributes) = (&geometry::STREAMS, &attributes);
    (desc.constants, desc.colors) = (&constants, &colors);
    (desc.depth_format, desc.depth_write) = (outputs.depth_format, !blended);
    desc.samples = outputs.samples;
    let name = if blended {
        "blended surfaces"
    } else if masked {
        "masked surfaces"
    } else {
        "opaque surfaces"
    };
    Ok(Pipeline::graphics(device, name, &desc)?)
}
