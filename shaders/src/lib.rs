#![doc = include_str!("../README.md")]

#[cfg(test)]
mod sources;

/// The shaders of `chcpp`.
#[doc(hidden)]
pub mod chcpp {
    include!("../generated/chcpp.rs");
}

/// The shaders of `hroc-cull`.
#[doc(hidden)]
pub mod cull {
    include!("../generated/cull.rs");
}

/// The shaders of `hroc-hiz`.
#[doc(hidden)]
pub mod hiz {
    include!("../generated/hiz.rs");
}

/// The shaders of `hroc`.
#[doc(hidden)]
pub mod hroc {
    include!("../generated/hroc.rs");
}

/// The shaders of `hroc-render`.
#[doc(hidden)]
pub mod render {
    include!("../generated/render.rs");
}

/// Fails to compile unless a host struct has the size and field offsets of a generated one.
///
/// ```
/// #[repr(C)]
/// struct Host { low: [f32; 3], parent: u32, high: [f32; 3], link: u32 }
/// shaders::assert_same_layout!(Host, shaders::cull::Node, low, parent, high, link);
/// ```
///
/// ```compile_fail,E0080
/// #[repr(C)]
/// struct Host { low: [f32; 3], high: [f32; 3], parent: u32, link: u32 }
/// shaders::assert_same_layout!(Host, shaders::cull::Node, low, parent, high, link);
/// ```
#[macro_export]
macro_rules! assert_same_layout {
    ($host:ty, $glsl:ty, $($field:ident),+) => {
        const _: () = {
            assert!(size_of::<$host>() == size_of::<$glsl>());
            $(assert!(std::mem::offset_of!($host, $field) == std::mem::offset_of!($glsl, $field));)+
        };
    };
}

#[cfg(test)]
mod tests {
    use std::{fs, path::Path};

    use crate::sources;

    #[test]
    fn generated_code_is_from_the_present_sources() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folders = sources::folders(root).unwrap();
        assert!(folders.contains(&"hroc".into()));
        for folder in folders {
            let generated =
                fs::read_to_string(root.join(format!("generated/{folder}.rs"))).unwrap();
            let line = format!("// Sources: {:016x}", sources::hash(root, &folder).unwrap());
            assert!(generated.contains(&line), "shaders/{folder} has changed; run tools/shaders");
        }
    }

    #[test]
    fn the_hash_follows_includes_and_ignores_line_ends() {
        let root = tempfile::tempdir().unwrap();
        let hash_with = |included: &str| {
            for (file, text) in [("a/x.comp", "#include \"b/y.glsl\"\n"), ("b/y.glsl", included)] {
                let path = root.path().join(file);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, text).unwrap();
            }
            sources::hash(root.path(), "a").unwrap()
        };
        assert_eq!(hash_with("one\n"), hash_with("one\r\n"));
        assert_ne!(hash_with("one\n"), hash_with("two\n"));
    }
}
