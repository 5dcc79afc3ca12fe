//! Takes a match, and gives the text fragment that has a browser mark it on the page that opens.
//!
//! A browser marks the first occurrence on the whole page, and matches only whole words, as its own
//! segmenter sees them. So the match is widened to those, and its neighbours tell it from others.

use js_sys::Intl::Segmenter;
use js_sys::{Array, Object, Reflect};

use crate::Reference;
use crate::link::encode;

/// Segments to give on each side, counting the spaces between words.
const CONTEXT: usize = 8;
/// The same before a match in a short text that is on show whole: a word and its space.
const SHORT_CONTEXT: usize = 2;
/// The most segments in a line that the site's menu may have too.
const LABEL: usize = 9;

/// `all` are the references of its result.
pub(crate) fn directive(reference: &Reference, all: &[Reference]) -> Option<String> {
    from_heading(reference, all, &word_bounds).or_else(|| directive_with(reference, &word_bounds))
}

/// A heading has a twin in any table of contents, and a sentence may have one under another heading.
/// Only a heading together with the line after it is sure to be in one place.
fn from_heading(
    reference: &Reference,
    all: &[Reference],
    word_bounds: &dyn Fn(&str) -> Vec<usize>,
) -> Option<String> {
    let (text, found) = reference
        .wordaround
        .as_ref()
        .zip(reference.keyword_range.as_ref())?;
    let heading = &reference.section.as_ref()?.title;
    // Where the line after the heading starts, if the passage has that.
    let start = (heading.len() + 1 + found.start).checked_sub(reference.pos?)?;
    let rest = text.get(start..).filter(|_| {
        !heading.is_empty() && (start == 0 || text.starts_with(&format!("{heading}\n")))
    })?;
    let line = rest.split('\n').next()?;
    let is_elsewhere = |other: &Reference| {
        other.section != reference.section
            && other
                .wordaround
                .as_ref()
                .is_some_and(|text| text.contains(line))
    };
    let bounds = word_bounds(line);
    let end = found.end.saturating_sub(start);
    if found.end < start {
        return followed_by(heading, line, word_bounds);
    }
    let end = *bounds
        .iter()
        .find(|&&bound| bound >= end)
        .filter(|_| all.iter().any(is_elsewhere))?;
    Some(format!(
        ":~:text={}-,{}",
        encoded(heading),
        encoded(line.get(..end)?)
    ))
}

/// A whole line, known by the first words of the next. The last word of that may have been cut.
fn followed_by(line: &str, next: &str, word_bounds: &dyn Fn(&str) -> Vec<usize>) -> Option<String> {
    let bounds = word_bounds(next);
    let whole_words = bounds.len().saturating_sub(2).clamp(1, CONTEXT);
    let start = next.get(..*bounds.get(whole_words)?)?;
    Some(format!(":~:text={},-{}", encoded(line), encoded(start)))
}

fn encoded(text: &str) -> String {
    let mut encoded = String::new();
    encode(text.trim(), "", &mut encoded);
    encoded
}

/// Where each word, and each thing between words, starts; and the end.
fn word_bounds(line: &str) -> Vec<usize> {
    let options = Object::new();
    let _ = Reflect::set(&options, &"granularity".into(), &"word".into());
    let segments = Array::from(&Segmenter::new(&Array::new(), &options).segment(line));
    let mut bounds = vec![0];
    for segment in segments
        .iter()
        .filter_map(|data| Reflect::get(&data, &"segment".into()).ok()?.as_string())
    {
        bounds.push(bounds[bounds.len() - 1] + segment.len());
    }
    bounds
}

fn directive_with(
    reference: &Reference,
    word_bounds: &dyn Fn(&str) -> Vec<usize>,
) -> Option<String> {
    let (text, found) = reference
        .wordaround
        .as_ref()
        .zip(reference.keyword_range.as_ref())?;
    // No piece of a directive may cross from one block to the next.
    let start = text
        .get(..found.start)?
        .rfind('\n')
        .map_or(0, |end| end + 1);
    let line = text[start..].split('\n').next()?;
    let bounds = word_bounds(line);
    // A label in a page may have a twin in the menu, which comes first. Only a line beside it tells them apart.
    if reference.path == "content" && bounds.len() <= LABEL + 1 && !line.ends_with(['.', '。']) {
        if let Some(next) = text[start..].split('\n').nth(1) {
            return followed_by(line, next, word_bounds);
        }
        let above = text[..start].lines().next_back()?;
        let (_, end) = above.split_once(' ').unwrap_or(("", above));
        return Some(format!(":~:text={}-,{}", encoded(end), encoded(line)));
    }
    let first = bounds
        .iter()
        .rposition(|&bound| start + bound <= found.start)?;
    let last = bounds
        .iter()
        .position(|&bound| start + bound >= found.end)
        .unwrap_or(bounds.len() - 1);

    // Where a passage was cut, its outermost segment may be half a word.
    let [cut_before, cut_after] = reference.is_cut();
    let lowest = usize::from(cut_before && start == 0).min(first);
    let highest =
        (bounds.len() - 1 - usize::from(cut_after && start + line.len() == text.len())).max(last);
    let is_short = !cut_before
        && !cut_after
        && reference.section.is_none()
        && text.matches(line.get(bounds[first]..bounds[last])?).count() == 1;
    let (before, after) = if is_short {
        (SHORT_CONTEXT, 0)
    } else {
        (CONTEXT, CONTEXT)
    };

    let piece = |from: usize, to: usize| {
        let text = line.get(bounds[from]..bounds[to]).unwrap_or_default();
        Some(encoded(text)).filter(|encoded| !encoded.is_empty())
    };
    let prefix = piece(first.saturating_sub(before).max(lowest), first).map(|prefix| prefix + "-,");
    let suffix = piece(last, (last + after).min(highest)).map(|suffix| format!(",-{suffix}"));
    Some(format!(
        ":~:text={}{}{}",
        prefix.unwrap_or_default(),
        piece(first, last)?,
        suffix.unwrap_or_default()
    ))
}

#[test]
fn marks_whole_words_within_one_line() {
    let bounds = |line: &str| {
        line.match_indices(' ')
            .flat_map(|(at, _)| [at, at + 1])
            .chain([line.len()])
            .fold(vec![0], |all, bound| [all, vec![bound]].concat())
    };
    let directive = |text: &str, found| {
        let mut reference = Reference::default();
        reference.wordaround = Some(text.into());
        reference.keyword_range = Some(found);
        directive_with(&reference, &bounds).unwrap()
    };
    assert_eq!(
        directive("a well-kept rose_garden here", 17..21),
        ":~:text=well%2Dkept-,rose_garden"
    );
    assert_eq!(
        directive("jam\nplum jam is red\nmore", 9..12),
        ":~:text=plum-,jam,-is%20red"
    );
}
