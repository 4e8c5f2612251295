//! The model's own file, read as a stream: a text model can be far larger than its scene.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, Cursor, Read},
    path::Path,
};

use scene::limits::Limit;

use crate::{error::Result, progress::Progress};

/// A file that has to be in memory as a whole.
pub(crate) const WHOLE_FILE: Limit = Limit::new("bytes in one file", 8 << 30);

const BUFFER_BYTES: usize = 1 << 18;

pub(crate) struct Source<'a> {
    pub reader: BufReader<Tracked<'a>>,
}

/// Reports how much has been used up whenever more is read.
pub(crate) struct Tracked<'a> {
    inner: Box<dyn Read>,
    done: u64,
    length: u64,
    progress: Option<Progress<'a>>,
}

impl Read for Tracked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(progress) = self.progress {
            progress.report(self.done, self.length);
        }
        let count = self.inner.read(buffer)?;
        self.done += count as u64;
        Ok(count)
    }
}

impl<'a> Source<'a> {
    pub fn open(path: &Path, progress: Progress<'a>) -> io::Result<Self> {
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
        }
        // Some kernel files claim to be empty and then block.
        let file = File::open(path)?.take(metadata.len());
        Ok(Self::new(Box::new(file), metadata.len(), Some(progress)))
    }

    fn new(inner: Box<dyn Read>, length: u64, progress: Option<Progress<'a>>) -> Self {
        let tracked = Tracked { inner, done: 0, length, progress };
        Self { reader: BufReader::with_capacity(BUFFER_BYTES, tracked) }
    }

    pub fn length(&self) -> u64 {
        self.reader.get_ref().length
    }

    /// The first few kilobytes, which are still to be read.
    pub fn head(&mut self) -> io::Result<&[u8]> {
        self.reader.fill_buf().map(|bytes| &bytes[..bytes.len().min(1 << 16)])
    }

    /// The whole file, read without reports of progress.
    pub fn into_bytes(mut self) -> Result<Vec<u8>> {
        WHOLE_FILE.check(self.length())?;
        self.reader.get_mut().progress = None;
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(self.length())?)?;
        self.reader.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The same text with one byte for each ASCII letter and no byte-order mark.
    pub fn narrowed(mut self) -> Result<Self> {
        let head = self.head()?;
        if head.starts_with(b"\xef\xbb\xbf") {
            self.reader.consume(3);
        } else if head.iter().take(4).any(|byte| matches!(byte, 0 | 0xfe | 0xff)) {
            let progress = self.reader.get_ref().progress;
            let text = scene::decode_text(&self.into_bytes()?).into_owned();
            let length = text.len() as u64;
            return Ok(Self::new(Box::new(Cursor::new(text)), length, progress));
        }
        Ok(self)
    }
}
