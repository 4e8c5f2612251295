//! Two-phase culling, after Haar and Aaltonen, "GPU-Driven Rendering Pipelines".

use cull::{
    Device, Result,
    method_parts::{
        FrustumLists, Habits, Inspection, OcclusionTest, Parts, Pyramid, Recording, Round, Rounds,
        Target, WorklistPlan,
    },
};

use crate::{
    Options,
    lookup::{Lookup, Subjects},
};

/// Two-phase Hi-Z culling, for one view: it draws what passed last frame's test, builds a pyramid
/// of that depth, tests every object in the frustum, and draws those that are new.
pub struct Hiz(Rounds<TwoPhase>);

impl Hiz {
    /// Creates the pipelines. Buffers come with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        Rounds::new(device, "hiz", TwoPhase(options)).map(Self)
    }
}

cull::culler_by_rounds!(Hiz);

/// The triangles of a world from which every frame has a near round.
const NEAR_ROUND_FROM: u64 = 1_000_000;

struct TwoPhase(Options);

impl OcclusionTest for TwoPhase {
    type Pipelines = Lookup;
    type Memory = (Pyramid, FrustumLists);

    fn habits(&self) -> Habits {
        Habits { near_first: self.0.near_first.then_some(NEAR_ROUND_FROM), ..self.0.habits() }
    }

    fn compile(&self, device: &Device, target: Target) -> Result<Lookup> {
        Lookup::new(device, target, &self.0)
    }

    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        _: Option<&Self::Memory>,
    ) -> Result<Self::Memory> {
        let pyramid =
            Pyramid::for_view(pass, "depth pyramid", self.0.texel_size_on(pass.device()))?;
        Ok((pyramid, FrustumLists::new(pass, lists)))
    }

    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, round: Round) -> Result<()> {
        let Parts { pipelines, memory: (pyramid, candidates), sets, .. } = parts;
        if sets.is_first_test(round) {
            pipelines.lister.record(pass, sets, *candidates)?;
        }
        // The occluders are tested too, so that the hidden ones leave the history.
        pipelines.builder.build_for(pass, (sets, pyramid), round)?;
        pass.stage("test objects", |pass| {
            pipelines.test(pass, (sets, pyramid), candidates.of(round), Subjects::All)
        })
    }

    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let Parts { pipelines, memory: (pyramid, _), sets, .. } = parts;
        pipelines.build_and_test(pass, (sets, pyramid), sets.drawn_list, Subjects::All)
    }

    fn inspection<'a>(&self, (_, candidates): &'a Self::Memory) -> Inspection<'a> {
        Inspection { objects: vec![candidates.near, candidates.others], ..Inspection::default() }
    }
}
