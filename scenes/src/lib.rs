//! The sample scenes, and one way to [`open`] a sample, a scene file or a model file.
//!
//! ```
//! let options = scenes::OpenOptions::default().scale(0.01);
//! let stage = scenes::open("city".as_ref(), &options, &|_, _| {})?;
//! let (name, path) = stage.path(None)?;
//! assert_eq!((name.as_str(), stage.scene().instances().len()), ("street", 1000));
//! let clip_from_world = path.at(2.5).clip_from_world(stage.scene(), 16.0 / 9.0);
//! # assert!(clip_from_world.is_finite());
//! # Ok::<(), scenes::Error>(())
//! ```

mod error;
mod open;
mod recipe;
mod sample;
mod stage;

pub use error::Error;
pub use open::{OpenOptions, open};
pub use sample::{Sample, samples};
pub use stage::Stage;
