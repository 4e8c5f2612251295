#![doc = include_str!("../README.md")]

mod capture;
mod debug;
mod draw_order;
mod in_flight;
mod measure;
mod methods;
mod read_back;
mod renderer;
mod scene_world;
mod settings;
mod shot;
mod surfaces;
mod targets;
pub mod text;

pub use capture::Capture;
pub use cull::{Error, Result};
pub use debug::Show;
pub use in_flight::CullerId;
pub use measure::{
    Efficiency, FrameRecord, Measured, Pacing, Schedule, Spread, Standard, Verdict, bench, verify,
};
pub use methods::{Method, MethodError, MethodInfo, OptionInfo, Value, Values, methods};
pub use renderer::Renderer;
pub use scene_world::SceneWorld;
pub use settings::Settings;
pub use shot::Shot;
