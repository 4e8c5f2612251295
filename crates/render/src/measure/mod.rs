//! Running methods along a path, to time them or to check them.

mod bench;
mod record;
mod verify;

pub use bench::bench;
pub use record::{Efficiency, FrameRecord, Measured, Spread};
pub use verify::{Standard, Verdict, verify};
