//! Running methods along a path, to time them or to check them.

mod bench;
mod record;
mod schedule;
mod turns;
mod verify;

pub use bench::{Pacing, bench};
pub use record::{Efficiency, FrameRecord, Measured, Spread};
pub use schedule::Schedule;
pub use verify::{Standard, Verdict, verify};
