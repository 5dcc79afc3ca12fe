//! Takes what was typed and the word that was found, and gives how likely a slip that is. Some
//! slips are far commoner than others, which tells equally near words apart.

use crate::text::Symbol;

/// How readily someone who meant `found`, of `length` symbols, would type `typed`. At most 1.
pub(crate) fn plausibility(
    typed: &[Symbol],
    length: usize,
    found: impl Fn(usize) -> Symbol,
) -> f32 {
    let mut same = 0;
    while same < typed.len().min(length) && typed[same] == found(same) {
        same += 1;
    }
    let slip = match (typed.get(same), length.cmp(&typed.len())) {
        // A letter left out.
        (None, _) | (_, std::cmp::Ordering::Greater) => 1.0,
        // A letter doubled, or one too many.
        (Some(&extra), std::cmp::Ordering::Less) => {
            if same > 0 && typed[same - 1] == extra {
                1.0
            } else {
                0.3
            }
        }
        // Two swapped, or a wrong one.
        (Some(&first), _)
            if same + 1 < length && first == found(same + 1) && typed[same + 1] == found(same) =>
        {
            1.0
        }
        _ => 0.2,
    };
    // People seldom get the first letter wrong.
    if same == 0 { slip * 0.2 } else { slip }
}
