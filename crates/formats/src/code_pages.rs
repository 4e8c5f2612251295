//! Names in a file that does not say which code page it is in.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

/// `name`, and then what its bytes spell in other code pages than the Windows-1252 that they may
/// have been decoded as. Only a match with another name can tell which is meant.
pub(crate) fn readings(name: &str) -> impl Iterator<Item = String> {
    let (bytes, _, unmappable) = WINDOWS_1252.encode(name);
    let pages = [SHIFT_JIS, GBK, BIG5, EUC_KR, WINDOWS_1251];
    let others = pages.into_iter().filter(move |_| !unmappable && !name.is_ascii());
    let read = move |page: &'static encoding_rs::Encoding| {
        Some(page.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned())
    };
    [name.into()].into_iter().chain(others.filter_map(read))
}
