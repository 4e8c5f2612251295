//! Finds the Vulkan loader.

use std::{path::PathBuf, sync::OnceLock};

use crate::{Error, Result};

/// The loader stays for the life of the process: drivers do not all survive being unloaded.
pub(crate) fn entry() -> Result<&'static ash::Entry> {
    static ENTRY: OnceLock<Result<ash::Entry>> = OnceLock::new();
    ENTRY.get_or_init(load).as_ref().map_err(Error::clone)
}

fn load() -> Result<ash::Entry> {
    let sdk = std::env::var_os("VULKAN_SDK").map(PathBuf::from);
    let others = if cfg!(target_os = "macos") { macos_libraries(sdk) } else { Vec::new() };
    // SAFETY: this loads the system's Vulkan library, and it is never unloaded.
    unsafe {
        ash::Entry::load().or_else(|error| {
            let found = others.iter().find_map(|path| ash::Entry::load_from(path).ok());
            found.ok_or_else(|| Error::NoLoader(error.to_string()))
        })
    }
}

/// Where the Vulkan SDK, Homebrew and MacPorts put the loader, none of which macOS searches.
/// MoltenVK on its own comes last, because it works without a loader but then has no layers.
fn macos_libraries(sdk: Option<PathBuf>) -> Vec<PathBuf> {
    let usual = ["/usr/local", "/opt/homebrew", "/opt/local"].map(PathBuf::from);
    let prefixes: Vec<_> = sdk.filter(|path| path.is_absolute()).into_iter().chain(usual).collect();
    let places = |file| prefixes.iter().map(move |prefix| prefix.join(file));
    ["lib/libvulkan.1.dylib", "lib/libMoltenVK.dylib"].into_iter().flat_map(places).collect()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn on_macos_the_sdk_comes_first_and_every_loader_before_bare_moltenvk() {
        let libraries = macos_libraries(Some("/sdk".into()));
        assert_eq!(libraries[0], PathBuf::from("/sdk/lib/libvulkan.1.dylib"));
        assert_eq!(libraries[2], PathBuf::from("/opt/homebrew/lib/libvulkan.1.dylib"));
        assert!(libraries[4..].iter().all(|path| path.ends_with("libMoltenVK.dylib")));
        // An empty variable must not load a library from the working folder.
        assert_eq!(macos_libraries(Some("".into())), macos_libraries(None));
    }
}
