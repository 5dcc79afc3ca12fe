//! The names of the box's words, for the compiler to check.

/// A plural category of `Intl.PluralRules`. English has `One` and `Other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named as in the standard")]
pub enum Plural {
    Zero,
    One,
    Two,
    Few,
    Many,
    Other,
}

impl Plural {
    fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::One => "one",
            Self::Two => "two",
            Self::Few => "few",
            Self::Many => "many",
            Self::Other => "other",
        }
    }
}

macro_rules! words {
    ($($word:ident $name:literal $english:literal,)*) => {
        /// A word or a phrase that the box shows. What is in braces is filled in.
        ///
        /// ```
        /// # use leptos::prelude::*;
        /// use leptos_staticseek::{Plural, StaticSeek, Word};
        ///
        /// # fn recipes() -> impl IntoView {
        /// let strings = vec![
        ///     Word::Count(Plural::One).reads("{n} recipe"),
        ///     Word::Count(Plural::Other).reads("{n} recipes"),
        ///     Word::More.reads("More recipes"),
        /// ];
        /// view! { <StaticSeek index_url="/search/index.json" strings/> }
        /// # }
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Word<'a> {
            $(#[doc = $english] $word,)*
            /// The prompt in the empty input. By default the label
            Placeholder,
            /// {n} results
            Count(Plural),
            /// See all {n} results
            All(Plural),
            /// Type at least {n} characters
            Hint(Plural),
            /// The name of this filter or sort field
            Filter(&'a str),
            /// Of the filter that is named first, this value
            FilterValue(&'a str, &'a str),
        }

        impl Word<'_> {
            fn name(self) -> String {
                match self {
                    $(Self::$word => $name.to_owned(),)*
                    Self::Placeholder => "placeholder".to_owned(),
                    Self::Count(form) => format!("count.{}", form.name()),
                    Self::All(form) => format!("all.{}", form.name()),
                    Self::Hint(form) => format!("hint.{}", form.name()),
                    Self::Filter(name) => format!("filter.{name}"),
                    Self::FilterValue(name, value) => format!("filter.{name}.{value}"),
                }
            }
        }

        #[cfg(test)]
        const FIXED: &[(&str, &str)] = &[$(($name, $english),)*];
    };
}

words! {
    Label "label" "Search",
    Close "close" "Close",
    Loading "loading" "Loading…",
    Error "error" "Search failed: {cause}",
    CauseOffline "cause.offline" "You are offline",
    CauseNetwork "cause.network" "Check your connection",
    CauseSite "cause.site" "It is unavailable right now",
    CauseBrowser "cause.browser" "This browser is too old",
    CauseQuery "cause.query" "The query is too long",
    Partial "partial" "No answer from: {words}",
    Retry "retry" "Try again",
    None "none" "No results for “{query}”",
    Corrected "corrected" "Showing results for “{query}”",
    Suggested "suggested" "Did you mean “{query}”?",
    Omitted "omitted" "Left out: {words}",
    More "more" "Show more",
    Newest "newest" "Newest first",
    KeyMove "key.move" "Move",
    KeyOpen "key.open" "Open",
    Showing "showing" "Showing {n} of {total}",
    Filters "filters" "Filters",
    FiltersClear "filters.clear" "Clear filters",
    Recent "recent" "Recent searches",
    RecentRemove "recent.remove" "Remove “{query}”",
    Unquoted "unquoted" "Search without the quotes",
    Related "related" "Related",
    RelatedOnly "related.only" "No exact matches for “{query}”",
    RelatedCount "related.count" "Related pages: {n}",
    Page "page" "page {n}",
    Order "order" "Order",
    OrderRising "order.rising" "{name}: low to high",
    OrderFalling "order.falling" "{name}: high to low",
    FiltersAll "filters.all" "Show all",
    FiltersFewer "filters.fewer" "Show fewer",
    PriceUnder "price.under" "Under {n}",
    PriceFrom "price.from" "{n} and over",
}

impl Word<'_> {
    /// An entry for `strings`, which puts `text` in this word's place.
    pub fn reads(self, text: impl Into<String>) -> (String, String) {
        (self.name(), text.into())
    }
}

#[test]
fn the_words_are_those_of_the_english_locale() {
    let families = ["count.", "all.", "hint.", "filter."];
    let fixed: Vec<_> = include_str!("locales/en.txt")
        .lines()
        .filter(|line| !families.iter().any(|family| line.starts_with(family)))
        .filter_map(|line| line.split_once(" = "))
        .collect();
    assert_eq!(fixed, FIXED);
}
