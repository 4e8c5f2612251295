//! The parts that the method crates are built from. They change with the shaders, and are no part
//! of the public API.

mod frustum_list;
mod host_draws;
mod levels;
mod packer;
mod per_world;
mod projection;
mod proxies;
mod pyramid;
mod recording;
mod report;
mod rounds;
mod runner;
mod seeds;
mod slots;
mod target;
#[cfg(feature = "testing")]
pub mod testing;
mod visible_bits;
mod workarounds;
mod worklist;
mod world_access;

pub use frustum_list::{FrustumLister, FrustumLists};
pub use packer::Packing;
pub use per_world::{Keyed, PerWorld, WorldSize};
pub use projection::Projection;
pub use proxies::PROXY_INDICES;
pub(crate) use proxies::proxy_indices;
pub use pyramid::{Pyramid, PyramidBuilder};
pub use recording::Recording;
pub use rounds::{Habits, OcclusionTest, Parts, Round, Rounds, Sets, Start};
pub use runner::FrameRunner;
pub(crate) use runner::OpenFrame;
pub use seeds::Seeding;
pub(crate) use slots::{FrameSlot, FrameSlots};
pub use target::{PerTarget, Target};
use vk_core::{Buffer, Use};
pub use worklist::{Worklist, WorklistPlan, Worklists};
pub use world_access::WorldAccess;

/// Every way in which a culler or an engine uses our buffers on the device.
pub const ALL_USES: &[Use] =
    &[Use::CopyFrom, Use::CopyTo, Use::Compute, Use::Indirect, Use::Vertex, Use::Fragment];
/// What a dispatch over a worklist does.
pub const COMPUTE: &[Use] = &[Use::Compute, Use::Indirect];
/// What a draw of a worklist's boxes does.
pub const RASTER: &[Use] = &[Use::Indirect, Use::Vertex, Use::Fragment];

/// What a method tested in its last frame, for debug views.
#[derive(Default, Clone)]
pub struct Inspection<'a> {
    /// Where the lists below lie.
    pub lists: Option<&'a Worklists>,
    /// The nodes whose boxes were tested.
    pub groups: Vec<Worklist>,
    /// The slots whose boxes were tested.
    pub objects: Vec<Worklist>,
    /// Two totals, then the ray steps at each pixel, as `uint`s.
    pub ray_steps: Option<&'a Buffer>,
}
