//! The parts that the method crates are built from. They change with the shaders, and are no part
//! of the public API.

mod history;
mod host_draws;
mod levels;
mod packer;
mod per_world;
mod projection;
mod proxies;
mod pyramid;
mod recording;
mod runner;
mod seeds;
mod slots;
#[cfg(feature = "testing")]
pub mod testing;
mod workarounds;
mod worklist;
mod world_access;

pub use history::{History, Sets};
pub use levels::{FrameLevels, Levels};
pub use packer::{FramePacker, Packer, Packing, Selection};
pub use per_world::PerWorld;
pub use projection::Projection;
pub(crate) use proxies::proxy_indices;
pub use proxies::{PROXY_INDICES, ProxyPipeline};
pub use pyramid::{Pyramid, PyramidBuilder};
pub use recording::Recording;
pub use runner::FrameRunner;
pub use seeds::Seeding;
pub(crate) use slots::{FrameSlot, FrameSlots};
use vk_core::{Buffer, Use};
pub use worklist::Worklist;
pub use world_access::WorldAccess;

/// Every way in which a culler or an engine uses our buffers on the device.
pub const ALL_USES: &[Use] =
    &[Use::CopyFrom, Use::CopyTo, Use::Compute, Use::Indirect, Use::Vertex, Use::Fragment];

/// What a method tested in its last frame, for debug views.
#[derive(Default, Clone, Copy)]
pub struct Inspection<'a> {
    /// The nodes whose boxes were rasterized.
    pub groups: Option<&'a Worklist>,
    /// The slots whose boxes were rasterized.
    pub objects: Option<&'a Worklist>,
    /// More of them, from an earlier pass.
    pub near_objects: Option<&'a Worklist>,
    /// Two totals, then the ray steps at each pixel, as `uint`s.
    pub ray_steps: Option<&'a Buffer>,
}
