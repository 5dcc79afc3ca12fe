//! Takes the bytes of a file, and gives its text. What a file says of its own encoding is believed.

use anyhow::{Result, bail, ensure};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes that are no text are strays, and not another encoding, up to this many or one in so many.
const STRAYS: usize = 3;
const STRAY_ONE_IN: usize = 500;

/// Text, and what was wrong with it.
pub(crate) type Decoded = (String, Option<String>);

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark.
pub fn text_of_file(bytes: Vec<u8>) -> Result<String> {
    text(bytes, None)
}

/// `fallback` is for a file that has no byte-order mark and is not UTF-8.
pub(crate) fn text(bytes: Vec<u8>, fallback: Option<&'static Encoding>) -> Result<String> {
    match decode(bytes, None, fallback)? {
        (_, Some(fault)) => bail!(fault),
        (text, None) => Ok(text),
    }
}

/// As [`text`], but a few stray bytes are shown as a browser shows them.
pub(crate) fn markdown(bytes: Vec<u8>, fallback: Option<&'static Encoding>) -> Result<Decoded> {
    decode(bytes, None, fallback)
}

/// As [`markdown`], but a `<meta>` or an XML declaration may name the encoding.
pub(crate) fn html(bytes: Vec<u8>, fallback: Option<&'static Encoding>) -> Result<Decoded> {
    let declared = declared_charset(&bytes);
    decode(bytes, declared, fallback)
}

fn decode(
    mut bytes: Vec<u8>,
    declared: Option<&'static Encoding>,
    fallback: Option<&'static Encoding>,
) -> Result<Decoded> {
    let marked = match (Encoding::for_bom(&bytes), &bytes[..]) {
        (Some((encoding, length)), _) => {
            bytes.drain(..length);
            Some(encoding)
        }
        // Every format read here starts with ASCII, so a zero byte can only be half of a UTF-16 unit.
        (None, [1..=0x7F, 0, ..]) => Some(UTF_16LE),
        (None, [0, 1..=0x7F, ..]) => Some(UTF_16BE),
        _ => declared,
    };
    if marked.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, None)),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let encoding = marked.or(fallback).unwrap_or(UTF_8);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder
            .max_utf8_buffer_length_without_replacement(bytes.len())
            .unwrap_or(0),
    );
    if decoder
        .decode_to_string_without_replacement(&bytes, &mut text, true)
        .0
        != DecoderResult::InputEmpty
    {
        let line = text.matches('\n').count() + 1;
        let name = encoding.name();
        let advice = if marked.is_some() {
            "as the file says it is"
        } else {
            "so save it as UTF-8 or name its encoding with --encoding"
        };
        let fault = format!("line {line} is not valid {name}, {advice}");
        let text = encoding.decode_without_bom_handling(&bytes).0;
        let strays = text.matches(char::REPLACEMENT_CHARACTER).count();
        ensure!(strays <= STRAYS.max(bytes.len() / STRAY_ONE_IN), fault);
        // With nothing to say that it is UTF-8, a browser takes it for Windows' Western encoding.
        let is_western = marked.or(fallback).is_none()
            && text.chars().filter(|c| !c.is_ascii()).count() == strays;
        let text = if is_western {
            WINDOWS_1252.decode_without_bom_handling(&bytes).0
        } else {
            text
        };
        return Ok((text.into_owned(), Some(fault)));
    }
    Ok((text, None))
}

fn declared_charset(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let mut pieces = head.split("<!--");
    let first = pieces.next();
    let after_comments = pieces.filter_map(|piece| Some(piece.split_once("-->")?.1));
    first
        .into_iter()
        .chain(after_comments)
        .flat_map(|markup| markup.split('<'))
        .filter_map(|tag| tag.split('>').next())
        .find_map(|tag| {
            let name = match tag {
                _ if tag.starts_with("?xml") => "encoding",
                _ if tag.starts_with("meta") && !tag.contains("name=") => "charset",
                _ => return None,
            };
            let value = tag
                .split_once(name)?
                .1
                .trim_start()
                .strip_prefix('=')?
                .trim_start_matches([' ', '"', '\'']);
            // Text that can be read as ASCII this far is not UTF-16, whatever it says.
            Encoding::for_label(value.split(['"', '\'', ';', ' ', '/']).next()?.as_bytes())
                .map(Encoding::output_encoding)
        })
}
