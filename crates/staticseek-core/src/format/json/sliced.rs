//! Reads long JSON a slice at a time, so that a page stays responsive while a large index opens.

use serde::de::IgnoredAny;

use super::{Json, Object};
use crate::host::checkpoint;
use crate::{Result, Runtime};

/// The most that `serde_json` is given at once, unless it is one string. A longer array or object
/// is stepped into.
const SLICE: usize = if cfg!(test) { 24 } else { 1 << 17 };

/// What is left of some text that has not been checked.
struct Reader<'a, 'r> {
    rest: &'a str,
    runtime: &'r dyn Runtime,
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, sign: char) -> Option<()> {
        self.rest = self.rest.trim_ascii_start().strip_prefix(sign)?;
        Some(())
    }

    /// Steps over a value, unless it is an array or an object that is longer than a slice.
    fn short_value(&mut self) -> Option<&'a str> {
        let rest = self.rest.trim_ascii_start();
        let end = (SLICE..rest.len())
            .find(|&end| rest.is_char_boundary(end))
            .filter(|_| rest.starts_with(['[', '{']));
        let mut values = serde_json::Deserializer::from_str(&rest[..end.unwrap_or(rest.len())])
            .into_iter::<IgnoredAny>();
        values.next()?.ok()?;
        let (value, after) = rest.split_at_checked(values.byte_offset())?;
        self.rest = after;
        Some(value)
    }

    fn name(&mut self) -> Option<String> {
        let name = Json::checked(self.short_value()?).string()?;
        self.take(':').map(|()| name)
    }

    /// Steps over any value. `None` if it is malformed, or the work is cancelled.
    async fn value(&mut self) -> Option<Json<'a>> {
        /// Deeper than this, a failed try at each level would take quadratic time.
        const DEEPEST: usize = 64;
        let start = self.rest.trim_ascii_start();
        let mut closers = Vec::new();
        loop {
            checkpoint(self.runtime).await.ok()?;
            if self.short_value().is_some() {
                while closers
                    .last()
                    .is_some_and(|&closer| self.take(closer).is_some())
                {
                    closers.pop();
                }
                if closers.is_empty() {
                    return Some(Json::checked(&start[..start.len() - self.rest.len()]));
                }
                self.take(',')?;
            } else {
                closers.push(
                    self.take('[')
                        .map(|()| ']')
                        .or_else(|| self.take('{').map(|()| '}'))
                        .filter(|_| closers.len() < DEEPEST)?,
                );
            }
            if closers.last() == Some(&'}') {
                self.name()?;
            }
        }
    }
}

impl<'a> Object<'a> {
    /// Checks and reads `text`, if it is an object. It may refuse an odd one that [`Json::parse`] accepts.
    pub async fn sliced(text: &'a str, runtime: &dyn Runtime) -> Option<Self> {
        let mut reader = Reader {
            rest: text,
            runtime,
        };
        let mut members = Vec::new();
        reader.take('{')?;
        while members.is_empty() || reader.take(',').is_some() {
            members.push((reader.name()?, reader.value().await?));
        }
        reader
            .take('}')
            .filter(|()| reader.rest.trim_ascii().is_empty())
            .map(|()| Self(members))
    }

    /// As [`Self::need`] for an object, which may be a long one.
    pub async fn need_long(&self, name: &str, runtime: &dyn Runtime) -> Result<Self> {
        let sliced = Self::sliced(self.need(name, Some)?.raw(), runtime).await;
        sliced.map_or_else(|| self.need(name, Json::object), Ok)
    }
}

#[test]
fn accepts_only_what_serde_json_accepts() {
    let whole = r#"{"a": [1, {"b": "é, \"]", "c": [[2.5, null], [], {}]}, "a string of more than one slice"], "d": {"e": [true]}}"#;
    let read = |text: &str| {
        let object = crate::host::run_now(async { Ok(Object::sliced(text, &()).await) }).unwrap();
        object.map(|object| {
            object
                .0
                .iter()
                .map(|(name, value)| format!("{name}={}", value.raw()))
                .collect::<Vec<_>>()
        })
    };
    assert_eq!(read(whole).unwrap()[1], r#"d={"e": [true]}"#);
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..5000 {
        let mut text: Vec<char> = whole.chars().collect();
        text[rng.usize(..whole.len() - 1)] =
            rng.choice(Vec::from_iter("[]{},:\" 1".chars())).unwrap();
        let text = String::from_iter(text);
        let naive = Json::parse(&text).ok().and_then(Json::object);
        let naive = naive.map(|object| {
            object
                .0
                .iter()
                .map(|(name, value)| format!("{name}={}", value.raw()))
                .collect()
        });
        assert_eq!(read(&text), naive, "{text}");
    }
}
