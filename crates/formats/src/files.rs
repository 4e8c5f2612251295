//! Finds and reads the files that a model names.

use std::{
    collections::HashMap,
    fs,
    hash::{Hash, Hasher},
    ops::{Deref, Range},
    path::{Component, Path, PathBuf},
    rc::Rc,
};

use crate::{
    budget::Budget,
    error::{Result, fail, quote},
};

const LONGEST_NAME: usize = 4096;

/// A shared range of bytes. Two are equal if they are the same memory.
#[derive(Clone, Default)]
pub(crate) struct Bytes {
    whole: Rc<Vec<u8>>,
    range: Range<usize>,
}

impl Bytes {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len(), whole: Rc::new(bytes) }
    }

    pub fn slice(&self, offset: usize, length: usize) -> Result<Self> {
        if offset.checked_add(length).is_none_or(|end| end > self.len()) {
            fail!("{length} bytes at offset {offset} do not fit in {} bytes", self.len());
        }
        let start = self.range.start + offset;
        Ok(Self { whole: self.whole.clone(), range: start..start + length })
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.whole[self.range.clone()]
    }
}

impl PartialEq for Bytes {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<[u8]>(&**self, &**other)
    }
}

impl Eq for Bytes {}

impl Hash for Bytes {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash::<[u8], H>(&**self, state);
    }
}

/// Reads each file once, however often and in whatever spelling it is named.
pub(crate) struct Files {
    model: PathBuf,
    contents: HashMap<PathBuf, Bytes>,
    /// For each folder, its entries by their lower-case names.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Files {
    pub fn beside(model: &Path) -> Self {
        Self { model: model.into(), contents: HashMap::new(), listings: HashMap::new() }
    }

    pub fn model(&self) -> &Path {
        &self.model
    }

    /// Reads the file that is called `name` from the model's folder.
    pub fn read(&mut self, name: &str, max_bytes: u64, budget: &mut Budget) -> Result<Bytes> {
        let path = self.find(name)?;
        let identity = fs::canonicalize(&path)?;
        if let Some(bytes) = self.contents.get(&identity) {
            return Ok(bytes.clone());
        }
        let bytes = Bytes::new(scene::read_file(&path, max_bytes)?);
        budget.earn(bytes.len() as u64);
        self.contents.insert(identity, bytes.clone());
        Ok(bytes)
    }

    /// Lets go of what was read.
    pub fn forget(&mut self) {
        self.contents.clear();
    }

    fn find(&mut self, written: &str) -> Result<PathBuf> {
        if written.len() > LONGEST_NAME {
            fail!("{} is too long for a file's name", quote(written));
        }
        let name = written.replace('\\', "/");
        let folder = self.model.parent().filter(|folder| *folder != Path::new(""));
        let folder = folder.unwrap_or(Path::new(".")).to_owned();
        let local = !is_remote(&name);
        if local && let Some(path) = self.find_in(&folder, &name) {
            return Ok(path);
        }
        // A path from its author's machine often means a file that now lies beside the model.
        match self.find_in(&folder, name.rsplit(['/', ':']).next().unwrap_or_default()) {
            Some(path) => Ok(path),
            None if local => fail!("{} is missing", quote(written)),
            None => fail!("{} is not a local file, and the network is not used", quote(written)),
        }
    }

    /// Ignores letter case, as the file system of the model's author may have.
    fn find_in(&mut self, folder: &Path, name: &str) -> Option<PathBuf> {
        if name.is_empty() {
            return None;
        }
        let mut path = folder.to_owned();
        for component in Path::new(name).components() {
            let exact = path.join(component);
            path = match component {
                Component::Normal(part) if !exact.exists() => {
                    let folder = fs::canonicalize(&path).ok()?;
                    let listing = self.listings.entry(folder).or_insert_with(|| list(&path));
                    listing.get(&part.to_string_lossy().to_lowercase())?.clone()
                }
                _ => exact,
            };
        }
        Some(path)
    }
}

/// Whether `name` is a URL, or a Windows path to a share or a device.
fn is_remote(name: &str) -> bool {
    name.starts_with("//") || name.starts_with("/??/") || name.find("://").is_some_and(|at| at > 1)
}

fn list(folder: &Path) -> HashMap<String, PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut named: Vec<_> = entries
        .map(|entry| (entry.file_name().to_string_lossy().to_lowercase(), entry.path()))
        .collect();
    named.sort();
    named.into_iter().collect()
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
