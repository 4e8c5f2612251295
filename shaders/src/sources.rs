//! Finds and fingerprints the GLSL sources. The shader compiler and the staleness test share this.

use std::{collections::BTreeSet, fs, io::Result, path::Path};

/// The folders under `root` that hold GLSL, sorted.
pub fn folders(root: &Path) -> Result<Vec<String>> {
    let mut folders = names_in(root)?;
    folders.retain(|folder| files(root, folder).is_ok_and(|files| !files.is_empty()));
    Ok(folders)
}

/// The GLSL files of a folder as `folder/name`, sorted.
pub fn files(root: &Path, folder: &str) -> Result<Vec<String>> {
    let is_glsl =
        |name: &String| [".glsl", ".comp", ".vert", ".frag"].iter().any(|it| name.ends_with(it));
    let names = names_in(&root.join(folder))?.into_iter().filter(is_glsl);
    Ok(names.map(|name| format!("{folder}/{name}")).collect())
}

/// FNV-1a over a folder's files and all that they include, whatever their line ends.
pub fn hash(root: &Path, folder: &str) -> Result<u64> {
    let mut waiting = files(root, folder)?;
    let mut seen = BTreeSet::new();
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    while let Some(file) = waiting.pop() {
        if !seen.insert(file.clone()) {
            continue;
        }
        let text = fs::read_to_string(root.join(&file))?;
        for line in [file.as_str()].into_iter().chain(text.lines()) {
            waiting
                .extend(line.strip_prefix("#include ").map(|name| name.trim_matches('"').into()));
            for byte in line.bytes().chain([b'\n']) {
                hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
            }
        }
    }
    Ok(hash)
}

fn names_in(folder: &Path) -> Result<Vec<String>> {
    let name = |entry: Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let mut names = fs::read_dir(folder)?.map(name).collect::<Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}
