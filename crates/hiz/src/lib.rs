//! Occlusion culling against a depth pyramid (Greene, Kass and Miller, "Hierarchical Z-Buffer
//! Visibility"), in two forms: [`Hiz`], as in today's engines, and [`Woc`], by depth warping.
//!
//! Both are [`cull::Culler`]s. They are exact, never wait for the device, and need nothing of the
//! engine's shaders.

mod lookup;
mod options;
mod two_phase;
mod warp;
mod warping;

pub use options::Options;
pub use two_phase::Hiz;
pub use warping::Woc;
