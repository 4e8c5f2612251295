//! Warping-based occlusion culling, as Lee, Jung, Seok and Lee describe it in sections 2 and 5.1 of
//! "Hierarchical Raster Occlusion Culling".

use std::sync::Arc;

use cull::{
    Device, Result,
    method_parts::{
        COMPUTE, FrustumLists, Habits, Inspection, OcclusionTest, Parts, Projection, Pyramid,
        Recording, Round, Rounds, Target, WorklistPlan,
    },
};
use glam::DMat4;

use crate::{
    Options,
    lookup::{Lookup, Subjects},
    warp::Warp,
};

/// Warping-based occlusion culling, for one view: it draws what last frame's depth, warped to this
/// view, does not hide. A second test, against the depth just drawn, finds what the warp wrongly hid.
pub struct Woc(Rounds<Warping>);

impl Woc {
    /// Creates the pipelines. Buffers come with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        Rounds::new(device, "woc", Warping(options)).map(Self)
    }
}

cull::culler_by_rounds!(Woc);

struct Warping(Options);

struct Memory {
    /// They outlast a change in the world's size.
    pyramids: Arc<Pyramids>,
    has_depth: bool,
    forecast: Forecast,
    candidates: FrustumLists,
}

struct Pyramids {
    /// Between frames, its level 0 is the last frame's final depth.
    drawn: Pyramid,
    warped: Pyramid,
}

/// What last frame's depth says about this frame.
#[derive(Clone, Copy)]
enum Forecast {
    Nothing,
    /// The view is the same. Even a warp's rounding could hide one of two objects that tie in depth,
    /// and so change the order in which they are drawn.
    Unchanged,
    /// From last frame's clip space to this frame's.
    Moved(DMat4),
}

impl Forecast {
    fn new(earlier: &Projection, now: &Projection) -> Self {
        let [from, to] = [earlier, now].map(|view| view.clip_from(now.anchor()).as_dmat4());
        if earlier.block().depth_sign != now.block().depth_sign {
            Self::Nothing
        } else if from == to {
            Self::Unchanged
        } else {
            Self::Moved(to * from.inverse_or_zero())
        }
    }
}

impl OcclusionTest for Warping {
    type Pipelines = (Lookup, Warp);
    type Memory = Memory;

    fn habits(&self) -> Habits {
        Habits { keeps_depth: true, ..self.0.habits() }
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Self::Pipelines> {
        Ok((Lookup::new(device, target, &self.0)?, Warp::new(device)?))
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        earlier: Option<&Memory>,
    ) -> Result<Memory> {
        let kept = earlier.filter(|it| it.pyramids.drawn.size == pass.frame.depth.size);
        let new = |name| Pyramid::for_view(pass, name, self.0.texel_size_on(pass.device()));
        let pyramids = match kept {
            Some(Memory { pyramids, .. }) => {
                pass.count_bytes(2 * pyramids.drawn.texels.size());
                pyramids.clone()
            }
            None => {
                Arc::new(Pyramids { drawn: new("depth pyramid")?, warped: new("warped depth")? })
            }
        };
        let (has_depth, candidates) = (kept.is_some(), FrustumLists::new(pass, lists));
        Ok(Memory { pyramids, has_depth, forecast: Forecast::Nothing, candidates })
    }

    fn clear(&self, pass: &Recording<'_>, memory: &mut Memory, _: bool) -> Result<()> {
        let has_depth = std::mem::replace(&mut memory.has_depth, true);
        let earlier = pass.earlier.filter(|_| has_depth);
        memory.forecast =
            earlier.map_or(Forecast::Nothing, |it| Forecast::new(it, pass.projection));
        if let Forecast::Moved(_) = memory.forecast {
            Warp::clear(pass.recorder(), &memory.pyramids.warped);
        }
        Ok(())
    }

    fn forecast(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let Parts { pipelines: (lookup, warp), memory, sets, .. } = parts;
        let Pyramids { drawn, warped } = &*memory.pyramids;
        lookup.lister.record(pass, sets, memory.candidates)?;
        pass.recorder().barrier(COMPUTE, COMPUTE);
        let expected = match memory.forecast {
            Forecast::Nothing => return Ok(()),
            Forecast::Unchanged => drawn,
            Forecast::Moved(motion) => {
                pass.stage("warp depth", |pass| {
                    Ok(warp.record(
                        pass.recorder(),
                        [drawn, warped],
                        motion,
                        pass.frame.view.depth,
                    )?)
                })?;
                warped
            }
        };
        pass.stage("test against the warp", |pass| {
            lookup.builder.coarsen(pass.recorder(), expected)?;
            lookup.test(pass, (sets, expected), memory.candidates.others, Subjects::All)
        })
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, _: Round) -> Result<()> {
        let Parts { pipelines: (lookup, _), memory, sets, .. } = parts;
        let against = (sets, &memory.pyramids.drawn);
        lookup.build_and_test(pass, against, memory.candidates.others, Subjects::NotDrawn)
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let Parts { pipelines: (lookup, _), memory, sets, .. } = parts;
        lookup.build_and_test(pass, (sets, &memory.pyramids.drawn), sets.drawn_list, Subjects::All)
    }

    fn keep_depth(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let builder = &parts.pipelines.0.builder;
        pass.stage("keep depth", |pass| builder.reduce_frame(pass, &parts.memory.pyramids.drawn))
    }

    fn inspection<'a>(&self, memory: &'a Memory) -> Inspection<'a> {
        Inspection { objects: vec![memory.candidates.others], ..Inspection::default() }
    }
}
