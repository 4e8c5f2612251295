//! What happens to a scene along a camera path.

mod district;
mod drift;
mod player;

use std::fmt;

pub use player::{Change, Player};
use serde::{Deserialize, Deserializer, de};

/// What plays along a path. It deserializes from a path's `animate`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Animation {
    /// `false`: nothing.
    #[default]
    Rest,
    /// `true`: the scene's [`crate::Motion`].
    Own,
    /// `"drift"`: that motion, and every object sways about its place.
    Drift,
    /// `"stream"`: a district leaves the scene and comes back, every ten seconds.
    Stream,
}

impl From<bool> for Animation {
    fn from(plays: bool) -> Self {
        if plays { Self::Own } else { Self::Rest }
    }
}

impl Animation {
    pub(crate) fn to_toml(self) -> &'static str {
        match self {
            Self::Rest => "false",
            Self::Own => "true",
            Self::Drift => "\"drift\"",
            Self::Stream => "\"stream\"",
        }
    }
}

struct AnimationVisitor;

impl de::Visitor<'_> for AnimationVisitor {
    type Value = Animation;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("true, false, \"drift\" or \"stream\"")
    }

    fn visit_bool<E>(self, plays: bool) -> Result<Animation, E> {
        Ok(plays.into())
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Animation, E> {
        match name.to_lowercase().as_str() {
            "drift" => Ok(Animation::Drift),
            "stream" => Ok(Animation::Stream),
            _ => Err(E::invalid_value(de::Unexpected::Str(name), &self)),
        }
    }
}

impl<'de> Deserialize<'de> for Animation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnimationVisitor)
    }
}
