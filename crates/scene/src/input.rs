//! The one place where users' files are read and their text is decoded.

use std::{
    borrow::Cow,
    fs::{self, File},
    io::{self, Read},
    path::Path,
};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// Reads a regular file of at most `max_bytes`. A folder, device, pipe or socket is refused
/// without being opened.
pub fn read_file(path: &Path, max_bytes: u64) -> Result<Vec<u8>, Error> {
    read_regular(path, max_bytes).map_err(|source| Error::Read { path: path.into(), source })
}

fn read_regular(path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder, not a file"));
    }
    if !metadata.is_file() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
    }
    let length = metadata.len();
    if length > max_bytes {
        let cause = format!("its {length} bytes are more than the limit of {max_bytes}");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(length).unwrap_or(usize::MAX))?;
    // Stopping at the stated length also covers kernel files that claim to be empty and then block.
    File::open(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Decodes text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
/// A line that is none of these is read as Windows-1252. Every line end becomes `\n`.
/// Clean UTF-8 is not copied.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(bytes, u32::from_be_bytes).into(),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE.decode_with_bom_removal(bytes).0,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE.decode_with_bom_removal(bytes).0,
        _ => eight_bit(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
    };
    if !text.contains('\r') {
        return text;
    }
    let mut pieces = text.split('\r');
    let mut clean = String::with_capacity(text.len());
    clean.extend(pieces.next());
    for piece in pieces {
        clean.push('\n');
        clean.push_str(piece.strip_prefix('\n').unwrap_or(piece));
    }
    clean.into()
}

/// Whether [`decode_text`] has to guess the encoding.
pub(crate) fn is_in_code_page(bytes: &[u8]) -> bool {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]);
    !is_wide && str::from_utf8(bytes).is_err()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| unit(four));
    let letters = units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
    letters.skip_while(|&letter| letter == '\u{feff}').collect()
}

/// Goes line by line, so that one Latin-1 comment does not garble the UTF-8 names around it.
fn eight_bit(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
        match str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0),
        }
    }
    text.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# café €\nv 1 2 3\n\nend";

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        for (mark, line_end) in [("", "\n"), ("\u{feff}", "\n"), ("", "\r\n"), ("\u{feff}", "\r")] {
            let saved = format!("{mark}{}", TEXT.replace('\n', line_end));
            let forms: [Vec<u8>; 5] = [
                saved.bytes().collect(),
                saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                saved.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                saved.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for form in forms {
                assert_eq!(decode_text(&form), TEXT, "{form:?}");
            }
        }
    }

    #[test]
    fn a_legacy_line_leaves_utf8_lines_alone() {
        assert_eq!(decode_text(b"caf\xe9 \x80\ncaf\xc3\xa9"), "café €\ncafé");
    }

    #[test]
    fn clean_text_is_borrowed() {
        assert!(matches!(decode_text(TEXT.as_bytes()), Cow::Borrowed(TEXT)));
        assert_eq!(decode_text(b""), "");
    }

    #[test]
    fn only_regular_files_within_the_limit_are_read() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("four.txt");
        fs::write(&file, "1234").unwrap();
        assert_eq!(read_file(&file, 4).unwrap(), b"1234");
        let refusal = |path: &Path| read_file(path, 3).unwrap_err().to_string();
        assert!(refusal(&file).ends_with("four.txt: its 4 bytes are more than the limit of 3"));
        assert!(refusal(folder.path()).ends_with("it is a folder, not a file"));
        assert!(refusal(&folder.path().join("absent")).contains("absent: "));
        #[cfg(unix)]
        {
            let pipe = folder.path().join("pipe");
            assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
            assert!(refusal(&pipe).ends_with("pipe: it is not a regular file"));
        }
    }
}
