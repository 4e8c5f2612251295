//! Tests single objects' boxes: all of ROC's test, and a part of HROC's.

use cull::{
    Device, Result,
    method_parts::{
        COMPUTE, Pyramid, RASTER, Recording, Round, Sets, Target, Worklist, WorklistPlan,
    },
};
use shaders::hroc::{BoxesPush, ObjectBoxFrag, ObjectBoxVert, SpotCheckComp, SpotPush};
use vk_core::{Bindings, Buffer, Pipeline};

use crate::tiles::{BoxLists, CoarseDepth, TilePipelines};

/// The spots that a large box is worth before the rasterizer, and before the tiles, which try their own.
const SPOTS_BEFORE_RASTER: f32 = 48.0;
const SPOTS_BEFORE_TILES: f32 = 2.0;

/// What makes the test of a single object tighter or cheaper than the paper's.
#[derive(Clone, Copy)]
pub(crate) struct Refinements {
    pub(crate) oriented: bool,
    pub(crate) spot_check: bool,
    pub(crate) coarse_depth: bool,
}

pub(crate) struct BoxPipelines {
    spots: Pipeline,
    tiles: Option<TilePipelines>,
    boxes: Pipeline,
}

impl BoxPipelines {
    pub(crate) fn new(device: &Device, target: Target, refinements: Refinements) -> Result<Self> {
        let constants = [refinements.oriented.into(), refinements.spot_check.into()];
        let spots = target.pick(SpotCheckComp::SHADER, SpotCheckComp::MULTISAMPLED);
        let tiles = || TilePipelines::new(device, target, &constants);
        let shaders = (ObjectBoxVert::SHADER, Some(ObjectBoxFrag::SHADER));
        Ok(Self {
            spots: Pipeline::compute(device, spots, &constants)?,
            tiles: refinements.coarse_depth.then(tiles).transpose()?,
            boxes: target.box_pipeline(device, "object boxes", shaders, &constants)?,
        })
    }
}

/// What the test keeps for one view.
pub(crate) struct BoxMemory {
    /// See `witness.glsl`.
    witnesses: Buffer,
    coarse: Option<CoarseDepth>,
    /// For the near round, the last round and the filter, which take turns in the same room.
    lists: [BoxLists; 3],
}

impl BoxMemory {
    pub(crate) fn new(
        pass: &Recording<'_>,
        plan: &mut WorklistPlan,
        refinements: Refinements,
    ) -> Result<Self> {
        let slots = pass.world.slots();
        let coarse = refinements.coarse_depth.then(|| CoarseDepth::new(pass)).transpose()?;
        let first = BoxLists {
            doubtful: plan.add(slots),
            tiles: plan.add(coarse.as_ref().map_or(0, CoarseDepth::tile_words)),
            rasterized: plan.add(if coarse.is_some() { slots } else { 0 }),
        };
        let [second, third] = [(); 2].map(|()| BoxLists {
            doubtful: plan.add_in_place_of(first.doubtful),
            tiles: plan.add_in_place_of(first.tiles),
            rasterized: plan.add_in_place_of(first.rasterized),
        });
        let witnesses = if refinements.spot_check { slots } else { 0 };
        let witnesses = pass.buffer::<u32>("witnesses", witnesses)?;
        Ok(Self { witnesses, coarse, lists: [first, second, third] })
    }

    /// Starts a frame, by a transfer.
    pub(crate) fn clear(&self, pass: &Recording<'_>, is_new: bool) {
        if is_new {
            pass.recorder().fill(&self.witnesses, 0);
        }
    }

    pub(crate) fn pyramid(&self) -> Option<&Pyramid> {
        self.coarse.as_ref().map(|coarse| &coarse.pyramid)
    }
}

/// One test in one view. It adds to the objects that passed.
#[derive(Clone, Copy)]
pub(crate) struct ObjectBoxes<'a> {
    pipelines: &'a BoxPipelines,
    memory: &'a BoxMemory,
    sets: Sets<'a>,
    round: Option<Round>,
    lists: BoxLists,
}

impl<'a> ObjectBoxes<'a> {
    /// The test of a round, or with `None` that of the filter.
    pub(crate) fn new(
        (pipelines, memory): (&'a BoxPipelines, &'a BoxMemory),
        sets: Sets<'a>,
        round: Option<Round>,
    ) -> Self {
        let turn = round.map_or(2, |round| usize::from(round == Round::Last));
        Self { pipelines, memory, sets, round, lists: memory.lists[turn] }
    }

    /// Makes the depth readable by compute shaders, and any coarse depth fit for the round. An older
    /// one only leaves more tiles open, so it is built twice in a frame only after a cut.
    pub(crate) fn prepare_depth(self, pass: &mut Recording<'_>) -> Result<()> {
        let sets = self.sets;
        let round = self.round.filter(|&round| sets.is_first_test(round) || sets.follows_cut);
        match (&self.pipelines.tiles, self.memory.pyramid(), round) {
            (Some(tiles), Some(pyramid), Some(round)) => {
                tiles.builder.build_for(pass, (sets, pyramid), round)
            }
            _ => pass.read_depth(COMPUTE, COMPUTE),
        }
    }

    /// A whole round of a method that tests nothing but objects.
    pub(crate) fn test_as_stage(self, pass: &mut Recording<'_>, list: Worklist) -> Result<()> {
        if self.pipelines.tiles.is_some() {
            self.prepare_depth(pass)?;
        }
        pass.stage("test objects", |pass| self.test(pass, list))
    }

    /// Tests a list that compute shaders have filled.
    pub(crate) fn test(self, pass: &Recording<'_>, list: Worklist) -> Result<()> {
        self.sift(pass, list)?;
        let left = self.left_to_rasterize(pass)?;
        rasterize(pass, || self.draw(pass, left, None))
    }

    /// Passes the objects that plainly show, and lists the others as doubtful.
    pub(crate) fn sift(self, pass: &Recording<'_>, list: Worklist) -> Result<()> {
        pass.read_depth(COMPUTE, COMPUTE)?;
        let (heads, items) = self.sets.lists.bindings();
        let bindings = SpotCheckComp {
            view: pass.view(),
            heads,
            items,
            passed: self.sets.passed,
            shapes: pass.world.shapes(),
            witnesses: (&self.memory.witnesses).into(),
            depth: pass.depth(),
        };
        let has_tiles = self.pipelines.tiles.is_some();
        let most_spots = if has_tiles { SPOTS_BEFORE_TILES } else { SPOTS_BEFORE_RASTER };
        let push =
            SpotPush { tried: list.into(), doubtful: self.lists.doubtful.into(), most_spots };
        self.sets.lists.dispatch(pass.recorder(), list, (&self.pipelines.spots, &bindings, &push))
    }

    /// Settles what the coarse depth can of the doubtful objects, and returns the list of the rest.
    pub(crate) fn left_to_rasterize(self, pass: &Recording<'_>) -> Result<Worklist> {
        let Some((tiles, coarse)) = self.pipelines.tiles.as_ref().zip(self.memory.coarse.as_ref())
        else {
            return Ok(self.lists.doubtful);
        };
        tiles.record(pass, (self.sets, (&self.memory.witnesses).into()), coarse, self.lists)?;
        Ok(self.lists.rasterized)
    }

    /// Draws boxes that do not touch the near plane, within [`rasterize`]. `count` is the list's
    /// length, if the host knows it.
    pub(crate) fn draw(
        self,
        pass: &Recording<'_>,
        list: Worklist,
        count: Option<u32>,
    ) -> Result<()> {
        let (recorder, boxes, lists) = (pass.recorder(), &self.pipelines.boxes, self.sets.lists);
        let (view, shapes, (heads, items)) = (pass.view(), pass.world.shapes(), lists.bindings());
        let (passed, witnesses) = (self.sets.passed, (&self.memory.witnesses).into());
        let push = BoxesPush { list: list.into(), stamp: 0 };
        recorder.bind_pipeline(boxes);
        recorder.bind(boxes, &ObjectBoxVert { view, heads, items, shapes }, &push)?;
        recorder.bind(boxes, &ObjectBoxFrag { passed, witnesses }, &())?;
        recorder.labelled("object boxes", || lists.draw_boxes(recorder, list, count));
        lists.gauge(pass, "boxes", list);
        Ok(())
    }
}

/// One pass of boxes, after and before compute shaders.
pub(crate) fn rasterize(pass: &Recording<'_>, draw: impl FnOnce() -> Result<()>) -> Result<()> {
    pass.read_depth(COMPUTE, RASTER)?;
    pass.render_proxies(|_| draw())?;
    pass.recorder().barrier(&[RASTER, COMPUTE].concat(), COMPUTE);
    Ok(())
}
