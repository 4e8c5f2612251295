//! The scene file: where the geometry comes from, and the camera paths through it.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use formats::Up;
use scene::{Animation, CameraPath, Error, Generator, Key, TomlFile};
use serde::{Deserialize, Deserializer, de::IntoDeserializer};

/// Paths by name, the default first.
pub(crate) type NamedPaths = Vec<(String, CameraPath)>;

/// A checked scene file.
#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub description: String,
    pub source: Source,
    pub background: Option<[u8; 3]>,
    pub paths: NamedPaths,
}

#[derive(Debug, Clone)]
pub(crate) enum Source {
    Generated { generator: Generator, seed: u64 },
    Model { file: PathBuf, up: Up },
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum UpAxis {
    Y,
    Z,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SceneTable {
    #[serde(rename = "version")]
    _version: Option<i64>,
    #[serde(default)]
    description: String,
    #[serde(default, deserialize_with = "any_case")]
    generator: Option<Generator>,
    seed: Option<u64>,
    model: Option<PathBuf>,
    #[serde(default, deserialize_with = "any_case")]
    up: Option<UpAxis>,
    background: Option<Vec<u8>>,
    #[serde(default)]
    path: Vec<PathTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `name` and `key`")]
struct PathTable {
    name: String,
    #[serde(default)]
    animate: Animation,
    #[serde(default)]
    key: Vec<Key>,
}

/// Reads one of an enum's lower-case names in any letter case.
fn any_case<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(String::deserialize(from)?.to_lowercase().into_deserializer()).map(Some)
}

impl Recipe {
    /// Reads a scene file. Its model is named relative to it.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let toml = TomlFile::read(path)?.map_lines(forward_slashes);
        let mut recipe = Self::parse(&toml)?;
        if let Source::Model { file, .. } = &mut recipe.source {
            let (folder, name) = (path.parent().unwrap_or(path), file.to_string_lossy());
            let written = folder.join(&*file);
            let found = if written.exists() { None } else { formats::locate(folder, &name) };
            // The name may be wrong because of the scene file's encoding, which only this knows.
            if found.is_none() && !written.exists() && !name.is_ascii() {
                let cause = format!("the model {} is missing", written.display());
                return Err(toml.error(toml.text().find(&*name), cause));
            }
            *file = found.unwrap_or(written);
        }
        Ok(recipe)
    }

    pub fn parse(file: &TomlFile) -> Result<Self, Error> {
        Self::check(file.parse()?).map_err(|cause| file.error(None, cause))
    }

    fn check(table: SceneTable) -> Result<Self, String> {
        let source = match (table.generator, table.model) {
            (Some(_), Some(_)) => Err("give `generator` or `model`, not both"),
            (None, None) => Err("a scene file needs a `generator` or a `model`"),
            (Some(_), None) if table.up.is_some() => Err("`up` belongs to a `model`"),
            (None, Some(_)) if table.seed.is_some() => Err("`seed` belongs to a `generator`"),
            (Some(generator), None) => {
                Ok(Source::Generated { generator, seed: table.seed.unwrap_or(1) })
            }
            (None, Some(file)) => {
                let up = if matches!(table.up, Some(UpAxis::Z)) { Up::Z } else { Up::Y };
                Ok(Source::Model { file, up })
            }
        }?;
        let background = table.background.map(<[u8; 3]>::try_from).transpose();
        let background = background.map_err(|_| "`background` needs 3 numbers")?;
        let mut names = HashSet::new();
        let check_path = |PathTable { name, animate, key }| {
            if name.is_empty() || name.contains(char::is_control) {
                return Err(format!("path {name:?}: a `name` is one line of text"));
            }
            if !names.insert(name.to_lowercase()) {
                return Err(format!("two paths are named {name:?}"));
            }
            let path =
                CameraPath::from_keys(key).map_err(|cause| format!("path {name:?}: {cause}"));
            Ok((name, path?.animate(animate)))
        };
        let paths = table.path.into_iter().map(check_path).collect::<Result<_, _>>()?;
        Ok(Self { description: table.description, source, background, paths })
    }
}

/// On the `model` line, turns a Windows path's backslashes, doubled or not, into slashes. TOML
/// would read `"models\town.obj"` with a tab in it. A `\uXXXX` escape between double quotes stays.
fn forward_slashes(line: &str) -> String {
    let Some((_, value)) = line.split_once('=').filter(|(key, _)| key.trim() == "model") else {
        return line.into();
    };
    let has_escapes = value.trim_start().starts_with('"');
    let is_unicode = |piece: &str| {
        let digits = piece.strip_prefix('u').and_then(|rest| rest.get(..4));
        has_escapes && digits.is_some_and(|digits| digits.chars().all(|c| c.is_ascii_hexdigit()))
    };
    let line = line.replace("\\\\", "/");
    let mut pieces = line.split('\\');
    let first = pieces.next();
    let rest = pieces.flat_map(|piece| [if is_unicode(piece) { "\\" } else { "/" }, piece]);
    first.into_iter().chain(rest).collect()
}
