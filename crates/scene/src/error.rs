/// Why a scene or camera path could not be made. Every message is one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Data given to a [`crate::SceneBuilder`] is not sound.
    #[error("{0}")]
    Invalid(String),
}
