#![doc = include_str!("../README.md")]

mod animation;
mod builder;
mod camera;
mod error;
mod generate;
mod input;
pub mod limits;
mod material;
mod mesh;
mod model;
mod path;
mod random;
mod toml_file;

pub use animation::{Animation, Change, Player};
pub use builder::SceneBuilder;
pub use camera::{Camera, Lens};
pub use error::Error;
pub use generate::Generator;
pub use input::{decode_text, read_file};
pub use material::{Alpha, Material, Texture, Wrap};
pub use mesh::{Mesh, MeshData, Vertex};
pub use model::{Instance, Motion, Scene};
pub use path::{CameraPath, Key};
pub use toml_file::TomlFile;
