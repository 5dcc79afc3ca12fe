//! Takes the bytes of a file, and gives its text.

use anyhow::{Result, bail, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use crate::page::Draft;

pub(crate) struct Decoded {
    pub text: String,
    /// What was wrong with it.
    pub fault: Option<String>,
    /// Says what its encoding was taken to be, if nothing named one.
    pub guess: Option<String>,
}

impl Decoded {
    /// The text, and the start of a draft that says how it was read.
    pub fn into_draft(self) -> (String, Draft) {
        let as_shown = |fault| format!("{fault}. It is indexed as a browser shows it");
        let draft = Draft {
            problem: self.fault.map(as_shown),
            notices: Vec::from_iter(self.guess),
            ..Draft::default()
        };
        (self.text, draft)
    }
}

/// The text of a file, in whatever encoding it has.
pub fn text_of_file(bytes: Vec<u8>) -> Result<String> {
    let Decoded { text, fault, .. } = decode(bytes, |_| None)?;
    fault.map_or(Ok(text), |fault| bail!(fault))
}

/// Valid UTF-8 is that, whatever it says: other text hardly ever is by chance. For any other file, `named` gives the
/// encoding that it or its owner names. A byte-order mark overrules that.
pub(crate) fn decode(
    bytes: Vec<u8>,
    named: impl FnOnce(&[u8]) -> Option<&'static Encoding>,
) -> Result<Decoded> {
    let decoded = match String::from_utf8(bytes) {
        Ok(text) => Decoded {
            text: text
                .strip_prefix('\u{FEFF}')
                .map(str::to_owned)
                .unwrap_or(text),
            fault: None,
            guess: None,
        },
        Err(error) => {
            let bytes = error.as_bytes();
            let stated = Encoding::for_bom(bytes).unzip().0.or_else(|| named(bytes));
            let (text, encoding, has_errors) =
                stated.unwrap_or_else(|| detect(bytes)).decode(bytes);
            let name = encoding.name();
            let valid_lines = text.split('\n').take_while(|it| !it.contains('\u{FFFD}'));
            Decoded {
                fault: has_errors.then(|| format!("line {} is not valid {name}", valid_lines.count() + 1)),
                guess: stated.is_none().then(|| {
                    format!("it is not UTF-8 and names no encoding, so it was read as {name}. --encoding names another")
                }),
                text: text.into_owned(),
            }
        }
    };
    let controls = decoded.text.bytes().take(1024).filter(|&byte| byte < 9);
    ensure!(
        controls.count() < 8,
        "this is binary data, or UTF-16 with no byte-order mark"
    );
    Ok(decoded)
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}
