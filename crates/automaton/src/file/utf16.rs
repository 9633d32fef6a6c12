//! Files in UTF-16, as Windows tools save them.

/// The text, if the bytes are UTF-16. Every format starts with ASCII, so without a byte-order mark the
/// place of the first zero byte gives the order.
pub(super) fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    // UTF-32 and binary data decode too, but with NULs.
    text.ok().filter(|text| !text.contains('\0'))
}
