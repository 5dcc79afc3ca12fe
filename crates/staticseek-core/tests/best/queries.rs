//! Words, questions, half-typed queries and operators.

use crate::Site;
use crate::common::*;
use staticseek_core::*;

#[test]
fn small_words_neither_veto_a_page_nor_outweigh_its_subject() {
    let site = Site::new(&[
        "How do I know? I do what I can with my day.",
        "Kettles | Descale a kettle with vinegar.",
        "Buy vinegar.",
    ]);
    site.gives("how do I descale my kettle?", &[1]);
    let found = site.search("How do I descale my kettle?");
    assert_eq!(
        shown(&found.results[0]),
        "[Descale] a [kettle] with vinegar."
    );
    assert_eq!((found.corrected, found.omitted), (None, vec![]));
    site.gives("what I do", &[0]);
}

#[test]
fn the_first_letter_of_the_next_word_does_not_move_the_list() {
    let site = Site::new(&[
        "Green tea",
        "A T junction, or T for short",
        "Зелёный чай",
        "Время Ч",
    ]);
    for (query, before) in [("green t", 0), ("Green T", 0), ("зелёный ч", 2)] {
        site.gives(query, &[before]);
        assert_eq!(site.search(query).omitted, [""; 0], "{query}");
    }
}

#[test]
fn a_last_letter_is_a_word_where_the_site_has_it_after_the_word_before() {
    let site = Site::new(&["Take vitamin D.", "Take vitamin C."]);
    site.gives("vitamin c", &[1]);
    assert_eq!(
        shown(&site.search("vitamin c").results[0]),
        "Take [vitamin] [C]."
    );
}

#[test]
fn pages_with_every_word_come_first_and_what_is_left_out_is_named() {
    let site = Site::new(&[
        "Plum jam | Plum jam, plum jam and more plum jam.",
        "Of all things, ginger goes with a plum in a jam.",
        "Tea",
    ]);
    site.gives("ginger plum jam", &[1, 0]);
    assert!(site.search("ginger plum jam").omitted.is_empty());
    assert_eq!(site.search("the ginger walrus").omitted, ["walrus"]);
    for nonsense in [
        "xyzzy",
        "qwfp zxcv",
        "how do I xyzzy the plugh",
        "鬱蠱鑿",
        "ぬぺぽぬ",
    ] {
        site.gives(nonsense, &[]);
    }
}

#[test]
fn forms_are_found_and_the_typed_one_is_first() {
    let site = Site::new(&[
        "The library lends books.",
        "Libraries | Two libraries, and more libraries.",
        "A librarian is running.",
        "They run.",
    ]);
    site.gives("library", &[0, 1]);
    site.gives("libraries", &[1, 0]);
    site.gives("runs", &[3, 2]);
    let site = Site::new(&["Run the job.", "Each party is over."]);
    for (word, id) in [("running", 0), ("parties", 1)] {
        (1..=word.len()).for_each(|typed| site.leads_to(&word[..typed], id));
    }
}

#[test]
fn each_language_has_its_own_forms() {
    for (text, query) in [
        (
            "Die Häuser stehen an der Straße und sind nicht alt.",
            "Haus",
        ),
        (
            "Les chevaux sont dans le pré et mangent des pommes.",
            "cheval",
        ),
        ("Los niños cantaban en el patio y con las niñas.", "cantar"),
        ("Bu kitaplar çok güzel ve bir arada.", "kitapları"),
        ("Книги стоят на полке.", "книгами"),
        ("Οι δρόμοι της πόλης", "δρόμος"),
        ("ذهب إلى المدرسة في الصباح", "مدرسة"),
        ("किताबें मेज़ पर हैं", "किताबों"),
    ] {
        let found = Site::new(&[text]).search(query);
        assert_eq!((ids(&found), found.corrected), (vec![0], None), "{query}");
    }
    let told = Site::with(&["Wij lopen"], |options| {
        options.languages = vec!["nl-BE".into()]
    });
    assert_eq!(shown(&told.search("loop").results[0]), "Wij [lopen]");
}

#[test]
fn unspaced_queries_need_not_be_in_one_piece() {
    let site = Site::new(&[
        "如果要删除，请先打开账户。",
        "打开窗户。",
        "ログを毎晩サーバーに保存します。",
        "วิธีเปลี่ยนภาษาและรหัสผ่านของบัญชี",
    ]);
    site.gives("删除账户", &[0]);
    assert_eq!(
        shown(&site.search("删除账户").results[0]),
        "如果要[删除]，请先打开[账户]。"
    );
    site.leads_to("ログはどこに保存されますか？", 2);
    site.leads_to("จะเปลี่ยนรหัสผ่านได้อย่างไร", 3);
    assert_eq!(site.search("删除照片").omitted, ["照片"]);
}

#[test]
fn words_may_be_joined_or_split() {
    let site = Site::new(&[
        "Set the hostname first.",
        "A time zone is needed.",
        "Our host has a name.",
        "Send an email.",
    ]);
    site.leads_to("timezone", 1);
    assert!(ids(&site.search("host name")).contains(&0));
    site.gives("e-mail", &[3]);
    let german = Site::new(&[
        "Die Gartenschere ist neu und scharf.",
        "Der Fahr\u{AD}rad\u{AD}keller ist nicht leer.",
    ]);
    german.gives("Schere", &[0]);
    german.gives("Keller", &[1]);
}

#[test]
fn what_is_pasted_is_text() {
    let site = Site::new(&[
        "Run python -m venv env, then tar -xzf it.",
        "A python in a venv.",
        "The jaguar has a jet-engine.",
        "The jaguar hunts.",
        "Call close() at the end.",
        "Close the door, and close it well.",
        "Release v1.8.0 is out, at example.org/notes/latest.",
        "Release 11.8.0 has 1 fix, 8 fonts and 0 notes.",
        "TypeError: cannot read properties of undefined (reading 'map')",
    ]);
    site.leads_to("python -m venv", 0);
    site.gives("-xzf", &[0]);
    site.gives("jaguar -engine", &[3]);
    site.leads_to("close()", 4);
    site.gives("1.8.0", &[6]);
    site.leads_to("https://www.example.org/notes/latest/", 6);
    site.leads_to(
        "Uncaught TypeError: Cannot read properties of undefined (reading 'length')",
        8,
    );
}

#[test]
fn a_word_that_the_site_has_brings_no_noise() {
    let site = Site::new(&["The cart is here.", "A card, or a cast.", "Since 2023."]);
    site.gives("cart", &[0]);
    site.gives("2024", &[]);
    assert_eq!(site.search("crat").corrected.as_deref(), Some("cart"));
    let mut texts = vec!["A port."; 6];
    texts.push("An important report.");
    assert_eq!(Site::new(&texts).search("port").total, 6);
    assert_eq!(Site::new(&texts[5..]).search("port").total, 2);
}

#[test]
fn operators_mean_what_they_did() {
    let site = Site::new(&[
        "Tea | Green teas are mild.",
        "Coffee | Black coffee, not tea.",
        "Green coffee",
    ]);
    site.gives("\"green tea\" biscuits", &[0]);
    site.gives("\"green teapot\" coffee", &[]);
    site.gives("from:title tea", &[0]);
    site.gives("black OR mild", &[0, 1]);
    site.gives("distance:0 cofee", &[]);
    site.gives("distance:2 blk coffee", &[1]);
}

#[test]
fn synonyms_go_both_ways_and_may_be_phrases() {
    let synonyms = |options: &mut IndexOptions| {
        options.synonyms = vec![
            vec!["sofa".into(), "couch".into()],
            vec!["sign in".into(), "authenticate".into(), "登录".into()],
        ]
    };
    let site = Site::with(
        &[
            "Two couches.",
            "A sofa.",
            "Sign in here.",
            "Users authenticate.",
            "请先登录",
        ],
        synonyms,
    );
    site.gives("sofa", &[1, 0]);
    site.gives("authenticate", &[3, 4, 2]);
    assert_eq!(site.search("how to sign in").total, 3);
    site.gives("\"sofa\"", &[1]);
}

#[test]
fn both_ways_to_match_fold_and_prefer_what_was_typed() {
    let site = Site::new(&[
        "كِتَابٌ إلى ۲۵",
        "שָׁלוֹם",
        "ミカンの木",
        "Herr Müller",
        "학교에 갑니다",
        "Bún, bún, bún",
        "Có bùn ở đây",
        "A blu ray",
    ]);
    for options in [SearchOptions::default(), best()] {
        for (query, id) in [
            ("کتاب", 0),
            ("الي", 0),
            ("25", 0),
            ("שלום", 1),
            ("みかん", 2),
            ("\"mueller\"", 3),
            ("mueller", 3),
            ("학ㄱ", 4),
            ("학굥", 4),
            ("bùn", 6),
            ("bún", 5),
        ] {
            assert_eq!(
                ids(&site.search_with(query, &options)).first(),
                Some(&id),
                "{query}"
            );
        }
        assert_eq!(site.search_with("\"blue\"", &options).total, 0);
    }
}

#[test]
fn a_hebrew_word_of_any_length_is_found_from_any_prefix_to_any_other() {
    let prefixes = ["", "ה", "ל", "ב", "וה", "שב", "וכשה"];
    for word in ["גן", "ספר", "חנות", "משלוח", "ספרייה", "ירושלים"] {
        for written in prefixes {
            let text = format!("{written}{word}");
            let site = Site::with(&[&text], |options| options.languages = vec!["he".into()]);
            for typed in prefixes {
                let found = site.search(&format!("{typed}{word}"));
                let answer = (ids(&found), found.corrected);
                assert_eq!(answer, (vec![0], None), "{typed}{word} for {text}");
            }
        }
    }
}

#[test]
fn a_negated_word_prefers_the_page_that_negates_it() {
    for written in ["is not charging", "won't charge", "cannot charge"] {
        let problems = format!("Problems | If the lamp {written}, clean the contacts.");
        let site = Site::new(&[
            "Charging the lamp | The lamp starts charging at once. Charging does not take long.",
            &problems,
        ]);
        for query in [
            "lamp not charging",
            "lamp doesn’t charge",
            "why is my lamp not charging",
        ] {
            site.leads_to(query, 1);
        }
        site.leads_to("lamp charging", 0);
    }
}

#[test]
fn a_verb_with_its_particle_prefers_the_page_that_has_both() {
    let site = Site::new(&[
        "How to turn on the lamp | Turn the knob. To turn it further, press it.",
        "At night | To turn off the lamp, hold the knob.",
    ]);
    for query in ["turn off", "how to turn off the lamp"] {
        site.leads_to(query, 1);
    }
    site.leads_to("how to turn on the lamp", 0);
}

#[test]
fn a_misspelling_that_stems_like_another_word_is_still_corrected() {
    let mut texts = vec!["Replace | Replace the filter, as it was replaced before."; 9];
    texts.extend([
        "The data is replicated at night.",
        "Shop here",
        "Free shipping",
        "Install it",
    ]);
    let site = Site::new(&texts);
    for query in ["replacated", "when is all the data replacated each night"] {
        site.leads_to(query, 9);
        assert_eq!(
            site.search(query).corrected,
            Some(query.replace("aca", "ica"))
        );
    }
    for (query, id) in [("shopping", 10), ("installation", 12)] {
        site.leads_to(query, id);
        assert_eq!(site.search(query).corrected, None);
    }
}

#[test]
fn a_word_is_said_to_be_left_out_only_if_no_result_has_it() {
    let site = Site::new(&["Quick soup | A quick soup.", "Pasta | Boil the pasta."]);
    let found = site.search("quick pasta walrus");
    assert_eq!((found.total, found.omitted), (2, vec!["walrus".to_owned()]));

    let answer = |text| {
        (
            IndexSource::new(text),
            Ok(Site::new(&[text]).search("quick pasta walrus")),
        )
    };
    let merged = Results::merge(vec![answer("A quick soup."), answer("Pasta.")], &best());
    assert_eq!(merged.unwrap().omitted, ["walrus"]);
}
