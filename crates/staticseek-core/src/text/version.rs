//! Recognises the numbers of versions, such as `v2`, `1.4`, `3.x` and `version-2.0-rc1`.

use super::names::is_digits;

/// What follows the hyphen in a version that comes before its release.
const EARLY_STAGES: [&str; 5] = ["alpha", "beta", "rc", "pre", "dev"];

/// A version. The later is the greater.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    /// An `x` is later than any number.
    pub numbers: Vec<u32>,
    /// Whether it is no alpha, beta or the like.
    pub is_released: bool,
}

impl Version {
    /// A bare number counts too, which it is for the caller to doubt.
    pub fn parse(text: &str) -> Option<Self> {
        let text = without_prefix(text);
        let (numbers, stage) = text.split_once('-').unwrap_or((text, ""));
        let number = |part: &str| match part {
            "x" => Some(u32::MAX),
            _ => part.parse().ok().filter(|_| is_digits(part)),
        };
        let is_early = EARLY_STAGES.iter().any(|early| stage.starts_with(early));
        let version = Self {
            numbers: numbers.split('.').map(number).collect::<Option<_>>()?,
            is_released: stage.is_empty(),
        };
        (!numbers.starts_with('x') && (version.is_released || is_early)).then_some(version)
    }
}

pub(crate) fn without_prefix(text: &str) -> &str {
    let text = text.strip_prefix("version-").unwrap_or(text);
    text.strip_prefix(['v', 'V']).unwrap_or(text)
}

/// Whether a word of a query is a number with a `v` before it or dots in it: "v2", "1.4".
pub(crate) fn is_version(word: &str) -> bool {
    let is_plain = without_prefix(word)
        .bytes()
        .all(|byte| byte == b'.' || byte.is_ascii_digit());
    is_plain && !is_digits(word) && Version::parse(word).is_some()
}
