//! Takes the strings that a page draws, and mends those of which the library would make wrong words.

use pdfboss_output::TextSpan;

/// The fewest letters that are spaced out for their looks, as in a poster's title.
const SPACED_LETTERS: usize = 4;
/// In ems: the widest space between those, and how far a place may be off.
const WIDEST_SPACING: f32 = 0.7;
const SLACK: f32 = 0.1;

pub(super) fn mend(spans: Vec<TextSpan>) -> Vec<TextSpan> {
    let mut mended = Vec::with_capacity(spans.len());
    for mut span in spans {
        // Padding may reach into the next line, and part a word there. The gap that it leaves parts words well enough.
        let is_padding = span.text.len() > 1 && span.text.trim().is_empty();
        if !is_padding && !is_drawn_again(&span, &mended) {
            order_right_to_left(&mut span);
            // The library lays out a line that is written downwards only if it is said to be turned.
            if std::mem::take(&mut span.vertical) {
                span.rotate = 270;
            }
            mended.push(span);
        }
    }
    let is_letter = |span: &TextSpan| {
        span.text.chars().count() == 1 && !span.text.starts_with(char::is_numeric)
    };
    let runs = mended.chunk_by_mut(|a, b| a.y == b.y && is_letter(a) && is_letter(b));
    runs.filter(|run| run.len() >= SPACED_LETTERS)
        .for_each(close_up);
    mended
}

/// A shadow or an outline may be drawn letter by letter, and then the whole text over it.
fn is_drawn_again(span: &TextSpan, earlier: &[TextSpan]) -> bool {
    let mut rest = &*span.text;
    for piece in earlier.iter().rev().take_while(|it| !it.text.is_empty()) {
        let Some(before) = rest.strip_suffix(&piece.text) else {
            break;
        };
        if before.is_empty() {
            return (piece.x - span.x).hypot(piece.y - span.y) <= SLACK * span.size;
        }
        rest = before;
    }
    false
}

/// Each character has the place of its glyph, which shows what the library gets wrong in Arabic and Hebrew.
fn order_right_to_left(span: &mut TextSpan) {
    let is_letter = |it: char| matches!(it, '\u{5D0}'..='\u{5EA}' | '\u{621}'..='\u{64A}' | '\u{671}'..='\u{6D3}');
    if !span.text.contains(is_letter) || span.glyph_x.len() != span.text.chars().count() {
        return;
    }
    let mut placed = Vec::from_iter(span.text.chars().zip(span.glyph_x.iter().copied()));
    if span.logical {
        // It is in reading order, but for a space that is left at the wrong end.
        placed.sort_by(|a, b| b.1.total_cmp(&a.1));
    } else {
        // It is going to be turned round, though the letters of a ligature such as لا are in reading order already.
        let ligatures = placed.chunk_by_mut(|a, b| a.1 == b.1 && is_letter(a.0) && is_letter(b.0));
        // Some fonts have that one as two glyphs in one place, and the lam is then last, as it should be.
        let is_turned = |it: &[(char, f32)]| matches!(it, [('ا' | 'أ' | 'إ' | 'آ', _), ('ل', _)]);
        ligatures
            .filter(|it| !is_turned(it))
            .for_each(<[_]>::reverse);
    }
    span.text = placed.iter().map(|it| it.0).collect();
    span.glyph_x = placed.iter().map(|it| it.1).collect();
}

/// If all the letters of a line have a gap after them, the usual gap parts no words.
fn close_up(letters: &mut [TextSpan]) {
    let gap = |pair: &[TextSpan]| (pair[1].x - pair[0].end_x) / pair[0].size;
    let mut gaps = Vec::from_iter(letters.windows(2).map(gap));
    let middle = gaps.len() / 2;
    let usual = *gaps.select_nth_unstable_by(middle, f32::total_cmp).1;
    if !(SLACK..WIDEST_SPACING).contains(&usual) {
        return;
    }
    for next in 1..letters.len() {
        if (0.0..usual + SLACK).contains(&gap(&letters[next - 1..])) {
            letters[next - 1].end_x = letters[next].x;
        }
    }
}
