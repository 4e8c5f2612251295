//! Writing to the terminal and to files.

use std::{
    fs,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use image::{
    ExtendedColorType, ImageEncoder,
    codecs::png::{CompressionType, FilterType, PngEncoder},
};
pub use render::text::plain;
use serde_json::Value;

use crate::failure::{Failure, Result};

/// One line on standard error.
pub fn note(text: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{}", plain(text));
}

/// Text on standard output. A reader that has had enough, like `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(document: &Value) -> Result<()> {
    print(&format!("{document:#}"))
}

/// Creates a folder with its parents, unless it is there.
pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path)
        .map_err(|error| Failure::input(format!("cannot create {}: {error}", path.display())))
}

/// A file that is known to be writable, and is replaced whole or not at all.
pub struct OutputFile(PathBuf);

impl OutputFile {
    /// Checks the place now, so that no long run ends in an error that was there from the start.
    pub fn new(path: &Path) -> Result<Self> {
        // Writing goes through a link, to the file behind it.
        let file = Self(fs::canonicalize(path).unwrap_or_else(|_| path.into()));
        let is_regular = match fs::metadata(&file.0) {
            Ok(found) => found.is_file(),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                !path.to_string_lossy().ends_with(std::path::is_separator)
            }
            Err(error) => return Err(file.failure(&error)),
        };
        if !is_regular {
            return Err(file.failure(&io::Error::other("it is not a regular file")));
        }
        file.temporary().map_err(|error| file.failure(&error))?;
        Ok(file)
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let replace = || {
            let mut writer = BufWriter::new(self.temporary()?);
            content(&mut writer)?;
            writer.into_inner()?.persist(&self.0)?;
            Ok(())
        };
        replace().map_err(|error| self.failure(&error))
    }

    pub fn write_png(&self, size: [u32; 2], pixels: &[[u8; 4]]) -> Result<()> {
        self.write(|out| encode_png(out, size, pixels))
    }

    fn temporary(&self) -> io::Result<tempfile::NamedTempFile> {
        let folder =
            self.0.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Not `tempfile_in`: its files are private to their owner, and its errors name them.
        tempfile::Builder::new().prefix(".hroc-").make_in(folder, |path| fs::File::create_new(path))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::input(format!("cannot write {}: {error}", self.0.display()))
    }
}

pub fn encode_png(
    out: &mut dyn Write,
    [width, height]: [u32; 2],
    pixels: &[[u8; 4]],
) -> io::Result<()> {
    let rgb: Vec<_> = pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect();
    let encoder = PngEncoder::new_with_quality(out, CompressionType::Default, FilterType::Adaptive);
    encoder.write_image(&rgb, width, height, ExtendedColorType::Rgb8).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result.csv");
        fs::write(&path, "old").unwrap();
        let half_written =
            |out: &mut dyn Write| out.write_all(&[0; 100_000]).and(Err(io::Error::other("full")));
        assert!(OutputFile::new(&path).unwrap().write(half_written).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
