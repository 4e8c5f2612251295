//! Occluder filtering: section 4.2 of the paper, and two other ways to learn what shows.

use ash::vk;
use cull::{
    Device, Error, Feedback, Result,
    method_parts::{PerWorld, Recording, Sets, Worklist},
};
use shaders::hroc::{ListDrawnComp, SCAN_HEIGHT, SCAN_WIDTH, ScanItemsComp, ScanPush, WordsPush};
use vk_core::{Bindings, ImageRange, Owned, Pipeline, Resource, Use};

use crate::{Filter, object_test::FrameObjectTest};

pub(crate) enum OccluderFilter {
    Items(Pipeline, Owned<vk::Sampler>),
    EarlyZ,
    Bounds { list: Pipeline, drawn: PerWorld<Worklist> },
}

pub(crate) enum FrameFilter<'a> {
    Items { scan: &'a Pipeline, range: ImageRange, items: Resource },
    EarlyZ,
    Bounds { list: &'a Pipeline, drawn: &'a Worklist },
}

impl OccluderFilter {
    pub(crate) fn new(device: &Device, filter: Filter) -> Result<Self> {
        Ok(match filter {
            Filter::Items => Self::Items(
                Pipeline::compute(device, ScanItemsComp::SHADER, &[])?,
                Owned::gather_sampler(device, "item gathers")?,
            ),
            Filter::EarlyZ => Self::EarlyZ,
            Filter::Bounds => {
                let list = Pipeline::compute(device, ListDrawnComp::SHADER, &[])?;
                Self::Bounds { list, drawn: PerWorld::default() }
            }
        })
    }

    pub(crate) fn feedback(&self) -> Feedback {
        match self {
            Self::Items(..) => Feedback::Items,
            Self::EarlyZ => Feedback::Flags,
            Self::Bounds { .. } => Feedback::None,
        }
    }

    pub(crate) fn begin(&mut self, pass: &Recording<'_>) -> Result<FrameFilter<'_>> {
        Ok(match self {
            Self::Items(scan, sampler) => {
                let (image, view) = pass
                    .frame
                    .items
                    .ok_or(Error::BadFrame("the filter `Items` needs an item buffer"))?;
                FrameFilter::Items {
                    scan,
                    range: ImageRange::new(image, vk::Format::R32_UINT)
                        .layer(pass.frame.items_layer),
                    items: Resource::Sampled(view, sampler.raw(), Use::ComputeSampled),
                }
            }
            Self::EarlyZ => FrameFilter::EarlyZ,
            Self::Bounds { list, drawn } => {
                let drawn = drawn
                    .get(pass, |pass| Worklist::new(pass, "drawn objects", pass.world.slots()))?;
                drawn.clear(pass.recorder());
                FrameFilter::Bounds { list, drawn }
            }
        })
    }
}

impl FrameFilter<'_> {
    /// The buffer that the engine's fragments write, if they do.
    pub(crate) fn flags(&self, sets: &Sets) -> Option<vk::Buffer> {
        matches!(self, Self::EarlyZ).then(|| sets.flags.raw())
    }

    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        test: FrameObjectTest<'_>,
        sets: &Sets,
    ) -> Result<()> {
        let (recorder, world) = (pass.recorder(), pass.world);
        match *self {
            Self::Items { scan, range, items } => {
                let bindings = ScanItemsComp { items, flags: (&sets.flags).into() };
                scan_items(pass, range, scan, &bindings, &ScanPush { objects: world.id_limit() })
            }
            Self::EarlyZ => Ok(()),
            Self::Bounds { list, drawn } => {
                let bindings = ListDrawnComp {
                    view: pass.view(),
                    candidates: drawn.into(),
                    hits: (&sets.hits).into(),
                    records: world.records(),
                    occluders: (&sets.occluders).into(),
                };
                // Packing has read the hits that this empties. Blended objects never occlude.
                let words = world.occluder_slots() / 32;
                recorder.barrier(&[Use::Compute], &[Use::Compute]);
                recorder.dispatch(list, &bindings, &WordsPush { words }, [words, 1])?;
                test.record(pass, drawn, &sets.hits)
            }
        }
    }
}

/// Runs a shader with a thread for each tile of the item buffer; see `item_tile.glsl`.
pub(crate) fn scan_items<B: Bindings>(
    pass: &Recording<'_>,
    range: ImageRange,
    pipeline: &Pipeline,
    bindings: &B,
    push: &B::Push,
) -> Result<()> {
    let (recorder, [width, height]) = (pass.recorder(), pass.frame.depth.size);
    let tiles = [width.div_ceil(SCAN_WIDTH), height.div_ceil(SCAN_HEIGHT)];
    recorder.transition(range, Use::ColorTarget, Use::ComputeSampled);
    recorder.dispatch(pipeline, bindings, push, tiles)?;
    recorder.transition(range, Use::ComputeSampled, Use::ColorTarget);
    Ok(())
}
