//! Limits, and input that is damaged or hostile: an error is fine, a panic is not.

mod common;

use common::*;
use fastrand::Rng;
use serde_json::{Value, json};
use staticseek_core::*;

fn docs() -> Value {
    json!([
        {"title": "Green tea", "text": "Steep the leaves 🍵 in a getTeaPot, 日本の緑茶です", "tags": ["hot"], "date": "2024-01-01"},
        {"title": "Straße", "text": "std::vec and C++\r\n next, 도서관 مَدْرَسَة müde v2.4", "tags": ["cold"]},
    ])
}

const QUERIES: [&str; 5] = [
    "gren tea",
    "\"std::vec\" OR 緑茶でず",
    "leavs -next",
    "distance:2 strasee",
    "t",
];

fn search_all(index: &Index) -> Result<Vec<Results>> {
    let mut options = SearchOptions::top(5);
    options.count_filters = true;
    let mut best = options.clone();
    best.matching = Matching::Best;
    // Browsing and merging read parts that a search does not.
    best.browse = true;
    best.to_merge = true;
    best.sort = Sort::Newest;
    let queries = || QUERIES.iter().chain(&[""]);
    [options, best]
        .iter()
        .flat_map(|options| queries().map(|query| index.search(query, options)))
        .collect()
}

#[test]
fn any_text_is_a_query() {
    let pieces = [
        "tea",
        " ",
        " ",
        "\"",
        "(",
        ")",
        "-",
        "OR",
        "from:",
        "title",
        "distance:",
        "2",
        "\\",
        "緑",
        "\u{301}",
        "\0",
        "ß",
        "🍵",
        "\u{AD}",
        ":",
        "()",
        "?",
        "'",
        ".",
        "v2.4",
        "the",
        "leaves",
        "です",
        "リンゴ",
        "도석",
        "ㄱ",
        "ﷺ",
        "مَدْ",
        "ـ",
        "ue",
        "ü",
        "://",
    ];
    let mut rng = Rng::with_seed(30);
    for index in TYPES.map(|index_type| open(&files(&docs(), index_type, |_| {}))) {
        for options in [SearchOptions::default(), best()]
            .iter()
            .cycle()
            .take(16_000)
        {
            let query: String = (0..rng.usize(..10))
                .map(|_| *pick(&mut rng, &pieces))
                .collect();
            for result in index.search(&query, options).unwrap().results {
                // The last may be how the text opens, which is no match of any term.
                let matches = result
                    .refs
                    .iter()
                    .filter(|reference| !reference.token.is_empty());
                assert!(!result.refs[0].token.is_empty(), "{query:?}");
                assert!(
                    matches
                        .into_iter()
                        .all(|reference| !reference.matched_text().unwrap().is_empty()),
                    "{query:?}"
                );
            }
        }
    }
}

#[test]
fn limits_are_refused_by_name() {
    let index = open(&files(&docs(), IndexType::Linear, |_| {}));
    let many_terms: String = (0..600).map(|n| format!("w{n} ")).collect();
    let far = format!("distance:17 {}", "a".repeat(30));
    for (query, cause) in [
        ("a".repeat(5000), "characters"),
        (many_terms, "terms"),
        ("(".repeat(40), "nesting"),
        (far, "edits"),
    ] {
        let error = index.search(&query, &SearchOptions::default()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit && error.to_string().contains(cause),
            "{error}"
        );
    }
    let deep = Document::from_json(format!("{}1{}", "{\"a\":".repeat(5000), "}".repeat(5000)));
    assert!(
        build(&[deep], &IndexOptions::default())
            .err()
            .unwrap()
            .to_string()
            .contains("document 0: too many levels of nesting")
    );

    let entry: Value =
        serde_json::from_str(&files(&docs(), IndexType::Linear, |_| {}).entry_point()).unwrap();
    for (pointer, kind) in [
        ("/layout/text_bytes", ErrorKind::Limit),
        ("/schema/documents", ErrorKind::Limit),
        ("/parts/0/largest", ErrorKind::Limit),
        ("/version", ErrorKind::Version),
    ] {
        let mut entry = entry.clone();
        *entry.pointer_mut(pointer).unwrap() = json!(4_000_000_000u32);
        assert_eq!(
            EntryPoint::parse(entry.to_string().as_bytes())
                .err()
                .unwrap()
                .kind(),
            kind,
            "{pointer}"
        );
    }
}

#[test]
fn one_repeated_letter_is_searched() {
    for index_type in TYPES {
        let index = open(&files(
            &json!([{"text": "a".repeat(200_000)}, {"text": "あ".repeat(50_000)}]),
            index_type,
            |_| {},
        ));
        for (query, id) in [
            ("aaab".to_owned(), 0),
            ("a".repeat(300), 0),
            ("ああい".to_owned(), 1),
        ] {
            assert_eq!(
                ids(&index.search(&query, &SearchOptions::top(10)).unwrap()),
                [id]
            );
        }
    }
}

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let at = rng.usize(..bytes.len());
    match rng.u8(..4) {
        0 => bytes.truncate(at),
        1 => {
            bytes.remove(at);
        }
        2 => bytes[at] = if bytes[at] == b'9' { b'0' } else { b'9' },
        _ => bytes[at] ^= 1 << rng.u8(..8),
    }
}

#[test]
fn a_damaged_part_never_gives_a_wrong_answer() {
    let mut rng = Rng::with_seed(31);
    for index_type in TYPES {
        let built = files(&docs(), index_type, |_| {});
        for part in (0..built.parts().len()).cycle().take(200) {
            let mut folder = Folder::new(&built);
            mutate(&mut rng, &mut folder.parts[part].1);
            let error = folder
                .open(&built.entry_point())
                .and_then(|index| search_all(&index))
                .unwrap_err();
            assert!(
                error.to_string().starts_with(&folder.parts[part].0),
                "{error}"
            );
        }
    }
}

#[test]
fn a_part_with_a_valid_checksum_may_hold_anything() {
    let mut rng = Rng::with_seed(32);
    let mut refused = 0;
    for index_type in TYPES {
        let built = files(&docs(), index_type, |_| {});
        for part in (0..built.parts().len()).cycle().take(4000) {
            let mut folder = Folder::new(&built);
            let (name, sealed) = &mut folder.parts[part];
            let mut payload = sealed.split_off(16);
            mutate(&mut rng, &mut payload);
            let hash = xxhash_rust::xxh64::xxh64;
            *sealed = [
                format!("{:016x}", hash(&payload, hash(name.as_bytes(), 0))).into_bytes(),
                payload,
            ]
            .concat();
            refused += usize::from(
                folder
                    .open(&built.entry_point())
                    .and_then(|index| search_all(&index))
                    .is_err(),
            );
        }
    }
    assert!((1000..7900).contains(&refused), "{refused}");
}

#[test]
fn an_entry_point_may_hold_anything() {
    let original_linear = json!({"version": "2.7.1", "type": "LinearIndex", "env": {"distance": 1, "weights": [["t", 2], ["", 1]]},
        "index_entry": {"key": [{"a": 1}], "content": "green tealeaves", "num_id": 2,
            "toc": [{"id": 0, "path": "t", "start": 0, "end": 8}, {"id": 1, "path": "u", "start": 9, "end": 14}]}});
    let original_hybrid = json!({"version": "2.7.1", "type": "HybridTrieBigramInvertedIndex", "env": {"distance": 1, "weights": []},
        "index_entry": {"ja": {"key": [], "index": {"t": [["緑茶", [[1, 0.5]]]]}},
            "en": {"key": [], "index": {"t": {"children": {"t": {"postinglist": [[0, 0.1]], "children": {}}}}}}}});
    let ours = TYPES.map(|index_type| files(&docs(), index_type, |_| {}).to_json());
    let mut rng = Rng::with_seed(33);
    for json in [original_linear.to_string(), original_hybrid.to_string()]
        .into_iter()
        .chain(ours)
    {
        assert!(search_all(&Index::from_json(json.as_bytes()).unwrap()).unwrap()[4].total > 0);
        for _ in 0..3000 {
            let mut bytes = json.clone().into_bytes();
            mutate(&mut rng, &mut bytes);
            if let Err(error) = Index::from_json(&bytes).and_then(|index| search_all(&index)) {
                assert!(!error.to_string().is_empty());
            }
        }
    }
}
