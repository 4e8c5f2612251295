//! Occluder filtering from what the engine's fragments write: section 4.2 of the paper.

use ash::vk;
use cull::{
    Device, Result,
    method_parts::{COMPUTE, Recording, Sets, Target, WorldSize},
};
use shaders::hroc::{
    CountItemsComp, KeepFlaggedComp, SCAN_HEIGHT, SCAN_WIDTH, ScanItemsComp, ScanPush, WordsPush,
};
use vk_core::{Bindings, ImageRange, Owned, Pipeline, Resource, Use};

use crate::{Filter, Options};

pub(crate) struct FlagFilter {
    /// `None` if the engine sets the flags itself.
    scan: Option<(Pipeline, Owned<vk::Sampler>)>,
    keep: Pipeline,
}

impl FlagFilter {
    /// `None` for [`Filter::Bounds`].
    pub(crate) fn new(device: &Device, target: Target, options: &Options) -> Result<Option<Self>> {
        let scan = match options.lod {
            Some(_) => target.pick(CountItemsComp::SHADER, CountItemsComp::MULTISAMPLED),
            None => target.pick(ScanItemsComp::SHADER, ScanItemsComp::MULTISAMPLED),
        };
        let scan = match options.filter {
            Filter::Bounds => return Ok(None),
            Filter::EarlyZ => None,
            Filter::Items => Some((
                Pipeline::compute(device, scan, &[])?,
                Owned::gather_sampler(device, "item gathers")?,
            )),
        };
        Ok(Some(Self { scan, keep: Pipeline::compute(device, KeepFlaggedComp::SHADER, &[])? }))
    }

    /// Flags the objects that the view's item buffer shows; see `item_tile.glsl`.
    pub(crate) fn scan(&self, pass: &Recording<'_>, sets: Sets<'_>) -> Result<()> {
        let Some(((scan, sampler), (image, view))) = self.scan.as_ref().zip(pass.frame.items)
        else {
            return Ok(());
        };
        let (recorder, depth, flags) = (pass.recorder(), pass.frame.depth, sets.flags);
        let range = ImageRange::new(image, vk::Format::R32_UINT).layer(pass.frame.items_layer);
        let items = Resource::Sampled(view, sampler.raw(), Use::ComputeSampled);
        let push = ScanPush {
            size: depth.size,
            offset: depth.offset,
            objects: WorldSize::of(pass.world).ids,
            samples: depth.samples.as_raw().cast_signed(),
        };
        let tiles = [depth.size[0].div_ceil(SCAN_WIDTH), depth.size[1].div_ceil(SCAN_HEIGHT)];
        recorder.barrier_with(COMPUTE, COMPUTE, &[(range, Use::ColorTarget, Use::ComputeSampled)]);
        match sets.pixel_counts {
            Some(counts) => {
                recorder.dispatch(scan, &CountItemsComp { items, flags, counts }, &push, tiles)
            }
            None => recorder.dispatch(scan, &ScanItemsComp { items, flags }, &push, tiles),
        }?;
        recorder.transition(range, Use::ComputeSampled, Use::ColorTarget);
        Ok(())
    }

    /// Passes the drawn objects that any view has flagged.
    pub(crate) fn keep_flagged(&self, pass: &Recording<'_>, sets: Sets<'_>) -> Result<()> {
        let (recorder, world, Sets { drawn, passed, flags, .. }) =
            (pass.recorder(), pass.world, sets);
        let (records, places, words) = (world.records(), world.places(), world.words());
        recorder.barrier(&[Use::Compute, Use::Fragment], COMPUTE);
        let bindings = KeepFlaggedComp { records, places, drawn, passed, flags };
        recorder.dispatch(&self.keep, &bindings, &WordsPush { words }, [words, 1])?;
        recorder.barrier(COMPUTE, COMPUTE);
        Ok(())
    }
}
