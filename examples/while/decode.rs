//! Turns a file as people save it into text with LF line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Reads UTF-8 and UTF-16, with a byte-order mark or without. Anything else could be any of many
/// code pages, so it is refused, with its place.
pub fn text(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is UTF-32; save it as UTF-8".to_owned());
    }
    let (encoding, mark_len) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    let (result, _) =
        decoder.decode_to_string_without_replacement(&bytes[mark_len..], &mut text, true);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if result == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let position = lexgen::Locator::new(&text).locate(text.len());
    Err(format!(
        "it is not {} at {position}, so it may be in a legacy code page; save it as UTF-8",
        encoding.name()
    ))
}

/// Source text is mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros =
        |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if bytes.len() % 2 == 0 && odd > 4 * even && odd > bytes.len() / 8 => UTF_16LE,
        (even, odd) if bytes.len() % 2 == 0 && even > 4 * odd && even > bytes.len() / 8 => UTF_16BE,
        _ => UTF_8,
    }
}
