//! One thing that a site and a visitor write differently: a code, a number, a plural, a name.

use crate::Site;

/// Each of the ways finds each of the others, ahead of something like it.
#[track_caller]
fn find_each_other(ways: &[&str], other: &str) {
    for written in ways {
        let texts = [other, written].map(|name| format!("Ask for {name} at the desk."));
        let site = Site::with(&[&texts[0], &texts[1]], |options| {
            options.languages = vec!["en".into()]
        });
        for typed in ways {
            for query in [typed.to_string(), format!("{typed} desk")] {
                let found = site.search(&query);
                let first = found.results.first().map(|result| result.id);
                assert_eq!(
                    (first, found.corrected),
                    (Some(1), None),
                    "{query} for {written}"
                );
            }
        }
    }
}

#[test]
fn a_code_is_its_runs_however_they_are_spaced_or_padded() {
    find_each_other(&["427", "0427", "00427"], "0274");
    find_each_other(&["Z9K 7B3", "Z9K7B3", "z9k-7b3"], "Z9K 4T1");
    find_each_other(&["SW1A 1AA", "sw1a1aa"], "SW1A 2AB");
    find_each_other(&["M1 1AA", "m11aa"], "M1 2AB");
    find_each_other(&["120x170", "120 x 170", "120×170"], "170 x 120");
    find_each_other(
        &["60x40x25cm", "60 x 40 x 25cm", "60 × 40 × 25 CM"],
        "60 x 40 x 35cm",
    );
    find_each_other(&["KT-0520", "KT520", "KT 520", "kt0520"], "KT-0250");
    find_each_other(&["72nd", "72"], "27th");
    find_each_other(&["3rd", "3"], "4th");
}

#[test]
fn part_of_a_code_finds_the_whole() {
    let site = Site::new(&[
        "Form BO7731c",
        "Form BO7137c",
        "A 16GB card",
        "Rug, 120 x 170cm",
    ]);
    for (query, id) in [
        ("7731c", 0),
        ("7731 c", 0),
        ("bo 7731", 0),
        ("16 card", 2),
        ("120x170 rug", 3),
        ("is there any memory of 16 gb", 2),
    ] {
        site.leads_to(query, id);
    }
}

#[test]
fn the_exact_part_number_beats_those_that_add_to_it() {
    for (number, typed) in [
        ("5208113", "5208113"),
        ("AB-12", "AB-12"),
        ("AB-12", "ab12"),
        ("TX4107", "tx 4107"),
    ] {
        for suffix in [".1", "-B", "/02", "X"] {
            let longer = format!("Article {number}{suffix}.");
            let exact =
                format!("Article {number}. A galvanised hinge for a field gate, sold singly.");
            let site = Site::new(&[&longer, &exact]);
            site.leads_to(typed, 1);
            site.leads_to(&format!("{number}{suffix}"), 0);
        }
    }
}

#[test]
fn a_code_that_the_site_has_is_not_taken_for_the_start_of_another() {
    let site = Site::new(&[
        "Paper | Paper A40.",
        "Paper | This paper is made to last, and is marked A4 on its box.",
    ]);
    site.leads_to("paper a4", 1);
}

#[test]
fn a_letter_with_signs_is_another_name_than_the_letter() {
    let site = Site::new(&[
        "C basics | C is small. C is old.",
        "Templates | Written in C++ for speed, and since C++20 with concepts.",
        "Records | They are new in C#.",
    ]);
    site.leads_to("C", 0);
    site.gives("C++", &[1]);
    site.gives("c#", &[2]);
    site.leads_to("C++20", 1);
}

#[test]
fn numbers_in_words_and_in_digits_find_each_other() {
    find_each_other(&["part 3", "part three"], "part four");
    find_each_other(&["21", "twenty-one", "twenty one"], "twelve");
    find_each_other(&["50 years", "fifty years"], "fifteen years");
    find_each_other(&["2nd floor", "second floor"], "third floor");
    let german = Site::with(&["Teil zwei", "Teil drei"], |options| {
        options.languages = vec!["de".into()]
    });
    german.leads_to("teil 3", 1);
}

#[test]
fn irregular_plurals_are_forms() {
    for forms in [
        ["shelf", "shelves"],
        ["bookshelf", "bookshelves"],
        ["bus", "buses"],
        ["woman", "women"],
        ["child", "children"],
        ["mouse", "mice"],
        ["cactus", "cacti"],
        ["analysis", "analyses"],
    ] {
        find_each_other(&forms, "something");
    }
    let site = Site::with(&["Their lives.", "Living here."], |options| {
        options.languages = vec!["en".into()]
    });
    site.gives("life", &[0]);
}

#[test]
fn a_name_is_found_with_or_without_its_apostrophe() {
    find_each_other(&["O'Connor", "OConnor", "O’Connor"], "Connor");
    find_each_other(&["D'Angelo", "DAngelo"], "Angelo");
    let french = Site::with(
        &["Voir l'abonnement.", "Abonnement | Les prix."],
        |options| options.languages = vec!["fr".into()],
    );
    french.leads_to("l'abonnement", 1);
}
