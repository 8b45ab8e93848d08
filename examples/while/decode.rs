//! Turns a file into text with LF line ends, so that a string is the same on every system.

use encoding_rs::{DecoderResult, UTF_8};

/// Reads UTF-8, or what a byte order mark names. Anything else could be any of many code pages, so it
/// is refused, with its place.
pub fn text(bytes: &[u8]) -> Result<String, String> {
    let mut decoder = UTF_8.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if result == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let position = lexgen::Locator::new(&text).locate(text.len());
    Err(format!(
        "it is not {} at {position}, so it may be in a legacy code page; save it as UTF-8",
        decoder.encoding().name()
    ))
}
