//! Debug views, and a second camera that watches what the first one keeps.
//!
//! The culler's own targets are drawn as ever, so that it decides as ever. Each list is drawn once
//! more, to a canvas, and that is the picture.

mod cameras;
mod heat;
mod outlines;
mod show;

use ash::vk;
use cull::{Culler, DrawList, Engine, Frame, NoCuller, Phase, Result, World};
use heat::{Counts, HeatMap};
use outlines::{Outlines, Sheet};
use scene::Scene;
use shaders::{
    hroc::RayWork,
    render::{COAT_COUNT, COAT_DEPTH, COAT_IDS, COAT_LEVELS, COAT_LIT},
};
pub use show::Show;
use show::{Color, Coloring, Layer, rgba};
use vk_core::{Buffer, Device, Recorder, Use};

use crate::{
    Settings, Shot,
    surfaces::{Paint, SurfaceFrame, Surfaces},
    targets::Targets,
};

/// The name of all this in timers and profilers.
pub(crate) const STAGE: &str = "debug view";
const GREY: Color = [120, 120, 120];

/// What the picture is to show.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Look {
    pub(crate) show: Show,
    pub(crate) observer: Option<Shot>,
}

impl Look {
    /// Whether the culler's own targets are the picture.
    pub(crate) fn is_plain(&self) -> bool {
        self.show == Show::Shaded && self.observer.is_none()
    }

    /// Whether the culler must keep more than it needs itself.
    pub(crate) fn inspects(&self) -> bool {
        matches!(self.show.recipe().layer, Some(Layer::Boxes | Layer::RaySteps))
    }
}

/// The images and pipelines of the debug views, for one size.
pub(crate) struct Canvas {
    pub(crate) targets: Targets,
    counts: Buffer,
    heat: HeatMap,
    outlines: Outlines,
    everything: NoCuller,
}

/// One frame on the canvas.
pub(crate) struct Painting<'a> {
    canvas: &'a mut Canvas,
    scene: &'a Scene,
    show: Show,
    culled: &'a Shot,
    /// The camera that sees the picture, unless it is the culling one.
    observer: Option<Shot>,
}

impl Canvas {
    pub(crate) fn new(device: &Device, settings: &Settings) -> Result<Self> {
        let Settings { size: [width, height], depth_format, .. } = *settings;
        Ok(Self {
            targets: Targets::new(device, "debug view's ", &Settings { samples: 1, ..*settings })?,
            counts: Buffer::storage::<u32>(device, "overdraw", width as usize * height as usize)?,
            heat: HeatMap::new(device)?,
            outlines: Outlines::new(device, depth_format)?,
            everything: NoCuller::new(device)?,
        })
    }

    pub(crate) fn begin<'a>(
        &'a mut self,
        recorder: Recorder<'_>,
        scene: &'a Scene,
        Look { show, observer }: Look,
        culled: &'a Shot,
    ) -> Painting<'a> {
        self.targets.begin_frame(recorder, false);
        if show.recipe().coloring == Coloring::Counted {
            recorder.barrier(&[Use::Fragment], &[Use::CopyTo]);
            recorder.fill(&self.counts, 0);
            recorder.barrier(&[Use::CopyTo], &[Use::Fragment]);
        }
        let observer = match show.recipe().layer {
            // Rays belong to the culling camera's pixels.
            Some(Layer::RaySteps) => None,
            Some(Layer::Culled) if observer.is_none() => {
                Some(cameras::from_above(scene, culled, self.targets.size()))
            }
            _ => observer,
        };
        Painting { canvas: self, scene, show, culled, observer }
    }
}

impl Painting<'_> {
    /// Draws one of the culler's lists.
    pub(crate) fn draw(
        &self,
        recorder: Recorder<'_>,
        surfaces: &mut Surfaces,
        list: &DrawList,
    ) -> Result<()> {
        let (targets, shot) = (&self.canvas.targets, self.observer.as_ref().unwrap_or(self.culled));
        let (coat, color) = match (self.show.recipe().coloring, list.phase()) {
            (Coloring::Materials, _) => {
                return surfaces.draw(
                    recorder,
                    SurfaceFrame::without_feedback(shot, targets),
                    list,
                );
            }
            (Coloring::Ids, _) => (COAT_IDS, GREY),
            (Coloring::Depth, _) => (COAT_DEPTH, GREY),
            (Coloring::Phases, Phase::Occluders) => (COAT_LIT, show::OCCLUDERS),
            (Coloring::Phases, _) => (COAT_LIT, show::OCCLUDEES),
            (Coloring::Levels, _) => (COAT_LEVELS, show::SIMPLIFIED),
            (Coloring::Grey, _) => (COAT_LIT, GREY),
            (Coloring::Counted, _) => (COAT_COUNT, GREY),
        };
        let (color, counts) = (rgba(color, 1.0), &self.canvas.counts);
        let paint = Paint { coat, color, counts, shot, targets, clears: list.is_first() };
        surfaces.paint(recorder, &paint, list)
    }

    /// Adds the view's layer and the frustum, once `culler` has recorded its frame.
    ///
    /// # Safety
    /// As for [`Culler::cull`].
    pub(crate) unsafe fn finish(
        self,
        recorder: Recorder<'_>,
        surfaces: &mut Surfaces,
        (world, slot): (&World, usize),
        culler: &dyn Culler,
    ) -> Result<()> {
        let Canvas { targets, counts, heat, outlines, everything } = self.canvas;
        let (shot, tested) = (self.observer.as_ref().unwrap_or(self.culled), culler.inspection());
        let sheet = Sheet { recorder, canvas: targets, shot };
        recorder.barrier(&[Use::Fragment, Use::ColorTarget], &[Use::Fragment, Use::ColorTarget]);
        match self.show.recipe().layer {
            None => {}
            Some(Layer::Boxes) => {
                let world = world.access()?;
                for (listed, boxes, color) in [
                    (&tested.objects, world.records(), show::OBJECT_BOXES),
                    (&tested.groups, world.nodes(), show::GROUP_BOXES),
                ] {
                    for list in listed.iter().filter_map(|&list| tested.lists.zip(Some(list))) {
                        outlines.draw_listed(sheet, list, boxes, color)?;
                    }
                }
            }
            Some(Layer::RaySteps) => {
                if let Some(buffer) = tested.ray_steps {
                    let first_word = size_of::<RayWork>() as u32 / 4;
                    let steps = Counts { buffer, first_word, doublings_per_color: 2.0 };
                    heat.draw(recorder, targets, &steps)?;
                }
            }
            Some(Layer::Counts) => {
                let counts = Counts { buffer: counts, first_word: 0, doublings_per_color: 1.0 };
                heat.draw(recorder, targets, &counts)?;
            }
            Some(Layer::Culled) => {
                let color = rgba(show::CULLED, 1.0);
                let paint = Paint { coat: COAT_LIT, color, counts, shot, targets, clears: false };
                let frame = Frame::new(slot, shot.view, targets.depth_image());
                // SAFETY: the caller's promises.
                unsafe {
                    everything.cull(world, &frame, &mut Backdrop { recorder, surfaces, paint })
                }?;
            }
        }
        self.observer.map_or(Ok(()), |observer| {
            let frustum = cameras::clip_from_frustum(self.scene, self.culled, &observer);
            outlines.draw_frustum(sheet, frustum)
        })
    }
}

/// Paints every object. Those that are on the canvas already lose the depth test to themselves.
struct Backdrop<'a> {
    recorder: Recorder<'a>,
    surfaces: &'a mut Surfaces,
    paint: Paint<'a>,
}

impl Engine for Backdrop<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.recorder.raw()
    }

    fn draw(&mut self, list: &DrawList) -> Result<()> {
        self.surfaces.paint(self.recorder, &self.paint, list)
    }
}
