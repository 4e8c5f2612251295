//! Where screenshots and recorded paths go.

use std::path::{Path, PathBuf};

use crate::{
    failure::Result,
    output::{self, OutputFile},
};

/// Writes the first of `hroc-0001.EXTENSION`, ... that `folder` does not hold yet.
pub(super) fn save(
    folder: &Path,
    extension: &str,
    write: impl FnOnce(OutputFile) -> Result<()>,
) -> Result<PathBuf> {
    output::create_folder(folder)?;
    let mut paths = (1_u64..).map(|number| folder.join(format!("hroc-{number:04}.{extension}")));
    let path = paths.find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
    write(OutputFile::new(&path)?).map(|()| path)
}
