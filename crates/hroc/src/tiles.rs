//! Tests single boxes against the coarse depth a tile at a time, as a GPU's rasterizer does.

use cull::{
    Device, Result,
    method_parts::{COMPUTE, Pyramid, PyramidBuilder, Recording, Sets, Target, Worklist},
};
use shaders::hroc::{FindTilesComp, TILE_WORDS, TestTilesComp, TilesPush};
use vk_core::{Bindings, Pipeline, Resource};

/// The side of a tile, which is a texel of the coarse depth.
const TILE_SIDE: u32 = 16;
/// The list of open tiles could cover the viewport this many times.
const ROOM_IN_SCREENS: u32 = 4;

/// The lists of one test of single objects.
#[derive(Clone, Copy)]
pub(crate) struct BoxLists {
    /// The objects that no spot proves to show.
    pub(crate) doubtful: Worklist,
    /// With coarse depth, their open tiles, and those of them that are left to the rasterizer.
    pub(crate) tiles: Worklist,
    pub(crate) rasterized: Worklist,
}

/// One view's coarse depth.
pub(crate) struct CoarseDepth {
    pub(crate) pyramid: Pyramid,
    tile_room: u32,
}

impl CoarseDepth {
    pub(crate) fn new(pass: &Recording<'_>) -> Result<Self> {
        let [across, down] = pass.frame.depth.size.map(|side| side.div_ceil(TILE_SIDE));
        let pyramid = Pyramid::for_view(pass, "coarse depth", TILE_SIDE)?;
        Ok(Self { pyramid, tile_room: ROOM_IN_SCREENS * across * down })
    }

    /// The words of [`BoxLists::tiles`].
    pub(crate) fn tile_words(&self) -> u32 {
        self.tile_room * TILE_WORDS
    }
}

pub(crate) struct TilePipelines {
    pub(crate) builder: PyramidBuilder,
    find: Pipeline,
    test: Pipeline,
}

impl TilePipelines {
    pub(crate) fn new(device: &Device, target: Target, constants: &[u32]) -> Result<Self> {
        let find = target.pick(FindTilesComp::SHADER, FindTilesComp::MULTISAMPLED);
        let test = target.pick(TestTilesComp::SHADER, TestTilesComp::MULTISAMPLED);
        Ok(Self {
            builder: PyramidBuilder::new(device, target, TILE_SIDE)?,
            find: Pipeline::compute(device, find, constants)?,
            test: Pipeline::compute(device, test, constants)?,
        })
    }

    /// Settles most of the doubtful objects, after the compute shaders that listed them.
    pub(crate) fn record(
        &self,
        pass: &Recording<'_>,
        (sets, witnesses): (Sets<'_>, Resource),
        coarse: &CoarseDepth,
        lists: BoxLists,
    ) -> Result<()> {
        let (recorder, (heads, items)) = (pass.recorder(), sets.lists.bindings());
        let (view, passed, shapes, depth) =
            (pass.view(), sets.passed, pass.world.shapes(), pass.depth());
        let push = TilesPush {
            shape: coarse.pyramid.shape(pass.frame.view.depth),
            tried: lists.doubtful.into(),
            tiles: lists.tiles.into(),
            rasterized: lists.rasterized.into(),
            tile_room: coarse.tile_room,
        };
        let pyramid = (&coarse.pyramid.texels).into();
        let find = FindTilesComp { view, heads, items, passed, shapes, witnesses, depth, pyramid };
        recorder.barrier(COMPUTE, COMPUTE);
        sets.lists.dispatch(recorder, lists.doubtful, (&self.find, &find, &push))?;
        let test = TestTilesComp { view, heads, items, passed, shapes, witnesses, depth };
        recorder.barrier(COMPUTE, COMPUTE);
        sets.lists.gauge(pass, "tiles", lists.tiles);
        sets.lists.dispatch(recorder, lists.tiles, (&self.test, &test, &push))
    }
}
