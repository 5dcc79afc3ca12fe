//! A newer page comes before an older one that matches no better.

use serde_json::{Value, json};

use crate::Site;

/// Each post is a date, a title and a text. An empty date is none.
fn blog(posts: &[(&str, &str, &str)]) -> Site {
    let document = |(date, title, text): &(&str, &str, &str)| json!({"date": date, "title": title, "text": text});
    let documents: Value = posts.iter().map(document).collect();
    Site::of(&documents, |_| {})
}

const WORDY: &str = "The fair is on the green, with a band, a raffle and a dog show.";
const BRIEF: &str = "The fair is on the green.";

#[test]
fn of_near_equals_the_newest_is_first() {
    let site = blog(&[
        ("2022-06-01", "Summer fair 2022", BRIEF),
        ("2024-06-01", "Summer fair 2024", WORDY),
        ("2023-06-01", "Summer fair 2023", BRIEF),
    ]);
    site.gives("summer fair", &[1, 2, 0]);
    site.gives("when is the summer fair", &[1, 2, 0]);
}

#[test]
fn only_the_order_of_the_days_counts() {
    let scores = |older: &str, newer: &str| -> Vec<f64> {
        let site = blog(&[(older, "A fair", BRIEF), (newer, "A fair", WORDY)]);
        let results = site.search("fair").results;
        results.iter().map(|result| result.score).collect()
    };
    assert_eq!(
        scores("1971-01-01", "1971-01-02"),
        scores("2001-01-01", "2999-01-01")
    );
}

#[test]
fn a_page_of_the_same_day_or_with_no_date_is_not_older() {
    for date in ["2024-06-01T08:00:00Z", ""] {
        let site = blog(&[
            ("2024-06-01T09:00:00Z", "Our fair", WORDY),
            (date, "Our fair", BRIEF),
        ]);
        site.gives("fair", &[1, 0]);
    }
}

#[test]
fn a_year_or_a_version_in_the_query_sets_age_aside() {
    for when in ["2019", "2.4", "v2"] {
        let older = format!("The fair, {when}.");
        let newer = format!("The fair, {when}, was not as large as this one.");
        let site = blog(&[
            ("2019-06-01", "Our fair", &older),
            ("2024-06-01", "Our fair", &newer),
        ]);
        site.leads_to("fair", 1);
        site.leads_to(&format!("fair {when}"), 0);
    }
}

#[test]
fn no_number_of_new_mentions_beats_an_old_page_of_that_name() {
    let days: Vec<String> = (10..30).map(|day| format!("2024-06-{day}")).collect();
    let mut posts = vec![(
        "2009-01-01",
        "The story of the fair",
        "It began in a field.",
    )];
    posts.extend(days.iter().map(|day| (day.as_str(), "Notices", BRIEF)));
    blog(&posts).leads_to("fair", 0);
}
