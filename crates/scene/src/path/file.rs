//! The camera path file.

use std::{fmt, path::Path};

use glam::DVec3;
use serde::{Deserialize, Deserializer, de};

use super::{CameraPath, Key};
use crate::{Animation, Camera, Error, Lens, TomlFile};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PathTable {
    #[serde(rename = "version")]
    _version: Option<i64>,
    #[serde(default)]
    animate: Animation,
    #[serde(default)]
    key: Vec<Key>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KeyTable {
    time: f64,
    eye: Vec<f64>,
    target: Vec<f64>,
    up: Option<Vec<f64>>,
    fov: Option<f64>,
    ortho_height: Option<f64>,
    near: Option<f64>,
    far: Option<f64>,
    #[serde(default)]
    cut: bool,
}

/// Checks a key while its table is being visited, so that an error carries that table's line.
struct KeyVisitor;

impl<'de> de::Visitor<'de> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a table with `time`, `eye` and `target`")
    }

    fn visit_map<M: de::MapAccess<'de>>(self, map: M) -> Result<Key, M::Error> {
        let table = KeyTable::deserialize(de::value::MapAccessDeserializer::new(map))?;
        Key::from_table(table).map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(KeyVisitor)
    }
}

impl Key {
    fn from_table(table: KeyTable) -> Result<Self, String> {
        let vector = |name: &str, numbers: &[f64]| match *numbers {
            [x, y, z] => Ok(DVec3::new(x, y, z)),
            _ => Err(format!("`{name}` needs 3 numbers, not {}", numbers.len())),
        };
        let mut camera = Camera::new(vector("eye", &table.eye)?, vector("target", &table.target)?);
        if let Some(up) = &table.up {
            camera.up = vector("up", up)?;
        }
        camera.lens = match (table.fov, table.ortho_height) {
            (Some(_), Some(_)) => return Err("give `fov` or `ortho_height`, not both".into()),
            (Some(degrees), None) => Lens::Fov(degrees),
            (None, Some(height)) => Lens::OrthoHeight(height),
            (None, None) => camera.lens,
        };
        (camera.near, camera.far) = (table.near, table.far);
        let key = Key { time: table.time, camera, cut: table.cut };
        key.check().map(|()| key)
    }
}

impl CameraPath {
    /// Reads a camera path file.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let file = TomlFile::read(path)?;
        let table: PathTable = file.parse()?;
        let keys = Self::from_keys(table.key).map_err(|error| file.error(None, error))?;
        Ok(keys.animate(table.animate))
    }

    /// The text of a file that [`CameraPath::read`] turns into exactly this path.
    pub fn to_toml(&self) -> String {
        let mut lines = vec!["version = 1".to_owned()];
        lines.extend(self.animated().then(|| format!("animate = {}", self.animation.to_toml())));
        for Key { time, camera, cut } in &self.keys {
            // Rust's `Debug` prints the shortest text that reads back exactly, and it is valid TOML.
            lines.push(format!("\n[[key]]\ntime = {time:?}"));
            lines.push(format!("eye = {:?}", camera.eye.to_array()));
            lines.push(format!("target = {:?}", camera.target.to_array()));
            lines.extend(
                (camera.up != DVec3::Y).then(|| format!("up = {:?}", camera.up.to_array())),
            );
            lines.push(match camera.lens {
                Lens::Fov(degrees) => format!("fov = {degrees:?}"),
                Lens::OrthoHeight(height) => format!("ortho_height = {height:?}"),
            });
            lines.extend(camera.near.map(|near| format!("near = {near:?}")));
            lines.extend(camera.far.map(|far| format!("far = {far:?}")));
            lines.extend(cut.then(|| "cut = true".into()));
        }
        lines.join("\n") + "\n"
    }
}
