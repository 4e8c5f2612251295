use scene::{Camera, Scene};

/// What a model file holds.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Model {
    /// What is drawn. Its warnings say what was skipped.
    pub scene: Scene,
    /// The file's cameras, at rest.
    pub cameras: Vec<Camera>,
    /// The length of one loop of the scene's motion, if it has any.
    pub animation_seconds: Option<f64>,
}
