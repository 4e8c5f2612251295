//! Finds a file by a name that was written on another machine.

use std::{
    collections::HashMap,
    fs,
    path::{Component, Path, PathBuf},
};

use unicode_normalization::UnicodeNormalization;

use crate::{
    code_pages::readings,
    error::{Result, fail, quote},
};

const LONGEST_NAME: usize = 4096;
/// The most folders of a foreign path that are tried below the model's.
const LONGEST_TAIL: usize = 16;

/// The file that a scene in `folder` means by `name`, found as a model's textures are: whatever its
/// slashes, letter case, accents and code page, and by the tail of a path that is not there.
pub fn locate(folder: &Path, name: &str) -> Option<PathBuf> {
    Locator::new(folder).find(name, None).ok()
}

pub(crate) struct Locator {
    home: PathBuf,
    /// For each folder, its entries by every spelling that stands for them.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Locator {
    pub fn new(folder: &Path) -> Self {
        let home = if folder == Path::new("") { Path::new(".") } else { folder };
        Self { home: home.into(), listings: HashMap::new() }
    }

    /// Looks from `first`, the folder of the file that holds the name, and then from the model's.
    pub fn find(&mut self, written: &str, first: Option<&Path>) -> Result<PathBuf> {
        if written.len() > LONGEST_NAME {
            fail!("{} is too long for a file's name", quote(written));
        }
        let names: Vec<_> = readings(written).map(|name| name.replace('\\', "/")).collect();
        let home = self.home.clone();
        let folders = || first.into_iter().chain([&*home]);
        for name in names.iter().filter(|name| !is_remote(name) && !name.is_empty()) {
            let found = match Path::new(name) {
                path if path.has_root() => path.exists().then(|| path.into()),
                path => folders().find_map(|folder| self.follow(folder, path)),
            };
            if let Some(path) = found {
                return Ok(path);
            }
        }
        let is_inside = |folder: &&Path| {
            let below = folder.strip_prefix(&home);
            below.is_ok_and(|below| below.components().all(|part| part != Component::ParentDir))
        };
        for tail in names.iter().flat_map(|name| tails(name)) {
            let mut found = folders().filter(is_inside).filter_map(|at| self.follow(at, &tail));
            if let Some(path) = found.find(|path| !path.is_dir()) {
                return Ok(path);
            }
        }
        if names.iter().any(|name| is_remote(name)) {
            fail!("{} is not a local file, and the network is not used", quote(written));
        }
        fail!("{} is missing", quote(written))
    }

    /// Ignores letter case and the form of accents, as the author's file system may have.
    fn follow(&mut self, folder: &Path, name: &Path) -> Option<PathBuf> {
        let mut path = folder.to_owned();
        for component in name.components() {
            let exact = path.join(component);
            path = match component {
                Component::Normal(part) if !exact.exists() => {
                    let folder = fs::canonicalize(&path).ok()?;
                    let listing = self.listings.entry(folder).or_insert_with(|| list(&path));
                    let part: String = part.to_string_lossy().nfc().collect();
                    listing.get(&part).or_else(|| listing.get(&loose(&part)))?.clone()
                }
                _ => exact,
            };
        }
        Some(path)
    }
}

/// The ends of a path, longest first. None can lead out of the folder that it starts from.
fn tails(name: &str) -> Vec<PathBuf> {
    let parts = name.rsplit(['/', ':']).filter(|part| !matches!(*part, "" | "."));
    let parts: Vec<_> = parts.take_while(|part| *part != "..").take(LONGEST_TAIL + 1).collect();
    (1..=parts.len()).rev().map(|length| parts[..length].iter().rev().collect()).collect()
}

/// Whether `name` is a URL, or a Windows path to a share or a device.
fn is_remote(name: &str) -> bool {
    name.starts_with("//") || name.starts_with("/??/") || name.find("://").is_some_and(|at| at > 1)
}

fn loose(name: &str) -> String {
    name.to_lowercase().replace('\u{a0}', " ")
}

fn list(folder: &Path) -> HashMap<String, PathBuf> {
    let mut spellings = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        // An archive from another system may leave names in its own code page.
        let name = entry.file_name();
        let name = scene::decode_text(name.as_encoded_bytes());
        for (rank, reading) in readings(&name).enumerate() {
            let composed: String = reading.nfc().collect();
            spellings.push((2 * rank + 1, loose(&composed), entry.path()));
            spellings.push((2 * rank, composed, entry.path()));
        }
    }
    // The closest spelling comes last, and so replaces the others.
    spellings.sort();
    spellings.into_iter().rev().map(|(_, name, path)| (name, path)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_shares_and_device_paths_are_remote() {
        for name in ["https://a.invalid/b", "//a.invalid/b", "//./pipe/a", "/??/UNC/a/b"] {
            assert!(is_remote(name), "{name}");
        }
        for name in ["a.bin", "../a b/c.png", "/a/b", "C:/a.png", "C://a.png"] {
            assert!(!is_remote(name), "{name}");
        }
    }
}
