//! What a method adds to the frame that all methods on the device share.

use vk_core::{Device, Resource};

use crate::{
    Feedback, Phase, RatioRule, Result,
    method_parts::{
        Inspection, Packing, Recording, Seeding, Target, Worklist, WorklistPlan, Worklists,
    },
};

/// A part of a frame that ends in a list for the engine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// What is drawn without a test.
    First,
    /// The near objects that pass. When the camera moves, gaps open between last frame's objects,
    /// and everything behind a gap would pass. These close most gaps before the rest is tested.
    Near,
    /// All other objects that pass.
    Last,
}

impl Round {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::First => "choose occluders",
            Self::Near => "test near objects",
            Self::Last => "test all objects",
        }
    }

    pub(crate) fn phase(self) -> Phase {
        if self == Self::First { Phase::Occluders } else { Phase::Occludees }
    }
}

/// What a frame draws first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// What passed in the last frame, and the method's forecast. Tests follow.
    History(Seeding),
    /// The method's forecast, and nothing after it.
    Forecast,
    /// As [`Start::Forecast`], of a method that forecasts all objects. Their commands need no packing.
    Everything,
}

/// What a method wants of its frames.
#[derive(Debug, Clone, Copy)]
pub struct Habits {
    /// What is drawn first.
    pub start: Start,
    /// How lists reach the engine.
    pub packing: Packing,
    /// With `Some`, a frame after a cut has a [`Round::Near`], and so has every frame of a world with
    /// this many triangles. No one can foresee a gap, but in a small world it costs little.
    pub near_first: Option<u64>,
    /// What the engine writes. With any, [`OcclusionTest::filter`] ends each frame.
    pub feedback: Feedback,
    /// The rule that chooses levels of detail, if one does.
    pub lod: Option<RatioRule>,
    /// Whether the method retests the occluders apart from the rest, from [`Sets::drawn_list`].
    pub lists_occluders: bool,
    /// Whether it waits for the device.
    pub waits: bool,
    /// Whether [`OcclusionTest::keep_depth`] ends each frame.
    pub keeps_depth: bool,
}

impl Habits {
    /// Nothing more than these two.
    pub fn new(start: Start, packing: Packing) -> Self {
        Self {
            start,
            packing,
            near_first: None,
            feedback: Feedback::None,
            lod: None,
            lists_occluders: false,
            waits: packing.readback,
            keeps_depth: false,
        }
    }
}

/// What all views of a frame share.
#[derive(Clone, Copy)]
pub struct Sets<'a> {
    /// The memory of all worklists. They are empty at the start of a frame.
    pub lists: &'a Worklists,
    /// The set of slots that a test adds to. It is the next frame's history.
    pub passed: Resource,
    /// The set of the slots that are drawn so far.
    pub drawn: Resource,
    /// The occluders; in [`OcclusionTest::filter`], all that was drawn.
    pub drawn_list: Worklist,
    /// The head that tallies the occluders.
    pub occluder_tally: u32,
    /// With feedback, a word for each `ObjectId`, which the filter leaves at zero.
    pub flags: Resource,
    /// With levels of detail, where the filter counts pixels; see `levels.glsl`.
    pub pixel_counts: Option<Resource>,
    /// In a frame with a [`Round::Near`], the head that tallies its list.
    pub near_tally: Option<Worklist>,
    /// Whether [`OcclusionTest::filter`] ends this frame. Otherwise the last round must also test the
    /// occluders, so that those that show stay in the history.
    pub filters: bool,
    /// Whether the history says little in this frame.
    pub follows_cut: bool,
}

impl Sets<'_> {
    /// Whether no round of this frame has tested before this one.
    pub fn is_first_test(&self, round: Round) -> bool {
        round == Round::Near || self.near_tally.is_none()
    }
}

/// What a test works with in one view.
pub struct Parts<'a, T: OcclusionTest> {
    /// The pipelines for the view's depth image.
    pub pipelines: &'a T::Pipelines,
    /// The view's own memory.
    pub memory: &'a T::Memory,
    /// What it shares with the other views.
    pub sets: Sets<'a>,
    /// Whether no other view follows.
    pub is_last_view: bool,
}

impl<T: OcclusionTest> Clone for Parts<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: OcclusionTest> Copy for Parts<'_, T> {}

/// The part of a method that decides which objects pass. [`super::Rounds`] calls it for each view, in
/// the order of these functions. Those that add to [`Sets::passed`] end with a barrier before compute
/// shaders.
pub trait OcclusionTest: Send + Sized + 'static {
    /// All that it compiles for one kind of depth image.
    type Pipelines: Send + 'static;
    /// What it keeps for one view, until the world or the viewport changes size.
    type Memory: Send + 'static;

    /// What it wants of its frames. This never changes.
    fn habits(&self) -> Habits;

    /// Creates the pipelines.
    fn compile(&self, device: &Device, target: Target) -> Result<Self::Pipelines>;

    /// Creates a view's memory, in place of `earlier`.
    fn allocate(
        &self,
        pass: &Recording<'_>,
        lists: &mut WorklistPlan,
        earlier: Option<&Self::Memory>,
    ) -> Result<Self::Memory>;

    /// Starts a frame, by transfers. If `is_new`, the memory holds nothing that can be trusted.
    fn clear(&self, pass: &Recording<'_>, memory: &mut Self::Memory, is_new: bool) -> Result<()> {
        let _ = (pass, memory, is_new);
        Ok(())
    }

    /// Passes objects that are to be drawn first.
    fn forecast(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let _ = (pass, parts);
        Ok(())
    }

    /// Passes objects that the depth drawn so far does not hide; in the last round, all of them.
    fn test(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>, round: Round) -> Result<()>;

    /// Passes the drawn objects that show in the finished frame.
    fn filter(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()>;

    /// Keeps what it needs of the finished depth for the next frame.
    fn keep_depth(&self, pass: &mut Recording<'_>, parts: Parts<'_, Self>) -> Result<()> {
        let _ = (pass, parts);
        Ok(())
    }

    /// Turns the slow counters on or off, and says whether pipelines and memory must be made anew.
    fn inspect(&mut self, on: bool) -> bool {
        let _ = on;
        false
    }

    /// What the last frame tested.
    fn inspection<'a>(&self, memory: &'a Self::Memory) -> Inspection<'a> {
        let _ = memory;
        Inspection::default()
    }
}
