//! Stemming that Snowball lacks.

/// Snowball leaves the nasal plurals apart from their singulars.
#[cfg(feature = "pt")]
pub(crate) fn portuguese(word: &str) -> String {
    let plurals = [("ões", "ão"), ("ães", "ão"), ("ns", "m")];
    let singular = plurals
        .iter()
        .find_map(|(plural, singular)| Some([word.strip_suffix(plural)?, singular].concat()));
    snowball!(Portuguese)(singular.as_deref().unwrap_or(word))
}

/// The word without its particles. Those that seldom end a noun may leave one syllable, and the others two.
#[cfg(feature = "ko")]
pub(crate) fn korean(word: &str) -> String {
    const CERTAIN: &str =
        "에서는 에서도 에서의 으로는 으로 에게 에서 에는 에도 까지 부터 처럼 을 를 은 는";
    const LIKELY: &str = "하려면 하나요 합니다 입니다 인가요 하는 하기 하고 하면 이란 이나 보다 이 가 의 에 도 만 와 과 로";
    let without = |particles: &str, least: usize| {
        particles
            .split(' ')
            .filter_map(|particle| word.strip_suffix(particle))
            .find(|rest| rest.chars().count() >= least)
    };
    let stem = without(LIKELY, 2)
        .into_iter()
        .chain(without(CERTAIN, 1))
        .min_by_key(|stem| stem.len())
        .unwrap_or(word);
    stem.strip_suffix('들')
        .filter(|singular| singular.chars().count() >= 2)
        .unwrap_or(stem)
        .to_owned()
}

/// Each way to read the word as prefixes and a rest: a prefix cannot be told from a first letter.
#[cfg(feature = "he")]
pub(crate) fn hebrew(word: &str) -> String {
    // In the order in which they can stand: and; that, when; in, like, to, from; the.
    const PREFIXES: [&[&str]; 4] = [&["ו"], &["כש", "ש"], &["ב", "כ", "ל", "מ"], &["ה"]];
    let word: String = word
        .chars()
        .filter(|c| !('\u{591}'..='\u{5C7}').contains(c))
        .collect();
    let mut stems = vec![word.as_str()];
    for choices in PREFIXES {
        let rest = stems[stems.len() - 1];
        stems.extend(
            choices
                .iter()
                .find_map(|prefix| rest.strip_prefix(prefix))
                .filter(|rest| rest.chars().count() > 1),
        );
    }
    stems.join(" ")
}
