//! Reads the files that a model names.

use std::{
    collections::HashMap,
    fs,
    hash::{Hash, Hasher},
    ops::{Deref, Range},
    path::{Path, PathBuf},
    rc::Rc,
};

use crate::{
    budget::Budget,
    error::{Result, fail},
    locate::Locator,
    words::without_comment,
};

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
    locator: Locator,
    contents: HashMap<PathBuf, Bytes>,
}

impl Files {
    pub fn beside(model: &Path) -> Self {
        let locator = Locator::new(model.parent().unwrap_or(model));
        Self { model: model.into(), locator, contents: HashMap::new() }
    }

    pub fn model(&self) -> &Path {
        &self.model
    }

    /// Reads the file that is called `name` from the model's folder.
    pub fn read(&mut self, name: &str, max_bytes: u64, budget: &mut Budget) -> Result<Bytes> {
        let path = self.locator.find(name, None)?;
        self.read_path(&path, max_bytes, budget)
    }

    /// Finds the file that the rest of a line names, from `folder` or else from the model's.
    /// A `#` may start a comment or belong to the name, which only the disk can tell.
    pub fn find_on_line(&mut self, text: &str, folder: Option<&Path>) -> Result<PathBuf> {
        let short = without_comment(text);
        let names = [short, text, text.split('#').next().unwrap_or(text)];
        let mut find = |name: &str| self.locator.find(name.trim_matches('"'), folder);
        let tried = if text.contains('#') { &names[..] } else { &[] };
        match tried.iter().filter_map(|name| find(name).ok()).find(|path| path.is_file()) {
            Some(path) => Ok(path),
            None => find(if short.contains('.') { short } else { text }),
        }
    }

    pub fn read_path(&mut self, path: &Path, max_bytes: u64, budget: &mut Budget) -> Result<Bytes> {
        let identity = fs::canonicalize(path)?;
        if let Some(bytes) = self.contents.get(&identity) {
            return Ok(bytes.clone());
        }
        let bytes = Bytes::new(scene::read_file(path, max_bytes)?);
        budget.earn(bytes.len() as u64);
        self.contents.insert(identity, bytes.clone());
        Ok(bytes)
    }

    /// Lets go of what was read.
    pub fn forget(&mut self) {
        self.contents.clear();
    }
}

/// A clone made without Git LFS has a few lines of text in the place of each large file.
pub(crate) fn check_not_lfs_pointer(file: &[u8]) -> Result<()> {
    let head = scene::decode_text(&file[..file.len().min(128)]);
    if head.trim_start().starts_with("version https://git-lfs") {
        fail!("it is a Git LFS pointer, not the file itself: run `git lfs pull`");
    }
    Ok(())
}
