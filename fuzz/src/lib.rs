//! What the fuzz targets share. An error is a fine outcome of any input; a panic or a hang is not.

use std::sync::LazyLock;

use staticseek_core::{
    Document, Index, IndexFiles, IndexOptions, IndexType, Matching, Model, Result, SearchOptions,
    Sort, build_with_meaning,
};
use xxhash_rust::xxh64::xxh64;

const DOCUMENTS: &str = r#"[
    {"title": "Green tea", "text": "Steep the leaves 🍵 in a getTeaPot, 日本の緑茶です", "tags": ["hot"], "date": "2024-01-01"},
    {"title": "Straße", "text": "std::vec and C++\r\n next, किताब ﬃ 👩‍👩‍👧", "tags": ["cold"], "lang": "de"},
    {"title": "N.A.S.A. colour", "text": "978-1-4028-9462-6, 16 GB I/O 👍🏽 網絡 inscrição", "lang": "pt"},
    {"title": "Tea", "lang": "en"}, {"title": "Cocoa", "text": "Stir the cocoa", "lang": "en"},
    {"text": "доставка", "lang": "ru"}, {"text": "쿠폰을", "lang": "ko"}, {"text": "בגן", "lang": "he"}, {"text": "књига", "lang": "sr"}
]"#;

/// Gives each word a dimension. "Chai" has that of "tea".
struct Toy;

fn vector(text: &str) -> Vec<f32> {
    let mut vector = vec![0.0; 512];
    for word in text.to_lowercase().replace("chai", "tea").split(' ') {
        vector[xxh64(word.as_bytes(), 0) as usize % 512] += 1.0;
    }
    vector
}

impl Model for Toy {
    fn words(&self) -> Result<Vec<(String, Vec<f32>)>> {
        let others = ('a'..='z').flat_map(|letter| [format!("xx{letter}"), format!("zz{letter}")]);
        let words = others.chain(["chai".to_owned()]);
        Ok(words.map(|word| (word.clone(), vector(&word))).collect())
    }

    fn embed(&self, texts: &[String]) -> Result<Vec<Vec<f32>>> {
        Ok(texts.iter().map(|text| vector(text)).collect())
    }
}

/// A linear index and a hybrid one.
pub static INDEXES: LazyLock<[IndexFiles; 2]> = LazyLock::new(|| {
    [IndexType::Linear, IndexType::Hybrid].map(|index_type| {
        let mut options = IndexOptions::default();
        options.index_type = index_type;
        options.key_fields = vec!["title".into()];
        let documents = Document::list_from_json(DOCUMENTS).unwrap();
        build_with_meaning(&documents, &options, &Toy).unwrap()
    })
});

/// Searches, and does with the results what a search box does.
pub fn search(index: &Index, query: &str) {
    let answer = |matching| {
        let mut options = SearchOptions::top(5);
        options.matching = matching;
        options.count_filters = true;
        options.browse = true;
        options.to_merge = true;
        options.sort = if matching == Matching::All {
            Sort::Newest
        } else {
            Sort::Relevance
        };
        options.language = Some("de".into());
        index
            .search(query, &options)
            .map(|found| found.results)
            .unwrap_or_default()
    };
    for result in [Matching::All, Matching::Best].into_iter().flat_map(answer) {
        result.key.text("title");
        result.refs[0].heading();
        result.highlight(&result.refs[0]);
        assert!(
            result
                .refs
                .iter()
                .all(|found| found.wordaround.is_none() || found.matched_text().is_some())
        );
    }
}

/// Takes each path through the engine.
pub fn exercise(index: &Index) {
    for query in [
        "gren tea",
        "\"std::vec\" OR 緑茶でず",
        "leavs -next",
        "distance:2 strasee",
        "from:title t",
        "nasa 16gb 网",
        "chai",
        "",
    ] {
        search(index, query);
    }
}
