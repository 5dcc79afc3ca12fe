//! Which pages get a meaning, and what that does to the rest of an index.

use serde_json::json;
use staticseek_core::*;

use crate::common::*;
use crate::model::Toy;
use crate::{options, recipes, titles, with_meaning, with_model, without_meaning};

/// Gives these vectors, whatever it is asked.
struct Fixed(Vec<Vec<f32>>);

impl Model for Fixed {
    fn words(&self) -> Result<Vec<(String, Vec<f32>)>> {
        Ok(vec![("word".into(), vec![1.0, 0.0])])
    }

    fn embed(&self, _: &[String]) -> Result<Vec<Vec<f32>>> {
        Ok(self.0.clone())
    }
}

#[test]
fn meaning_only_adds_parts() {
    for options in TYPES.map(options) {
        let plain = without_meaning(&recipes(), &options);
        let built = with_meaning(&recipes(), &options);
        assert!(!plain.entry_point().contains("meaning"));
        assert!(
            plain
                .parts()
                .iter()
                .all(|part| built.parts().contains(part))
        );
        assert_eq!(
            built.to_json(),
            with_meaning(&recipes(), &options).to_json()
        );
    }
}

#[test]
fn pages_in_other_languages_are_searched_by_their_words() {
    let mut docs = recipes();
    docs.push(json!({"title": "Shrimp auf Deutsch", "text": "Shrimp braten.", "lang": "de"}));
    let mut options = options(IndexType::Hybrid);
    options.languages.push("de".into());
    let built = with_meaning(&docs, &options);
    assert_eq!(built.documents_with_meaning(), docs.len() - 1);
    let search = |query| titles(&open(&built).search(query, &best()).unwrap());
    assert_eq!(search("prawns"), ["~Shrimp", "~Salad"]);
    assert_eq!(search("braten"), ["Shrimp auf Deutsch"]);
}

#[test]
fn a_site_with_no_english_is_indexed_as_without_meaning() {
    let docs = recipes();
    let mut options = options(IndexType::Hybrid);
    options.languages = vec!["de".into()];
    let built = with_model(&docs, &options, &Fixed(Vec::new())).unwrap();
    assert_eq!(built.to_json(), without_meaning(&docs, &options).to_json());
}

#[test]
fn a_limit_on_files_holds() {
    for mut options in TYPES.map(options) {
        let mut fitted = 0;
        for most in 0..24 {
            options.max_parts = Some(most);
            match with_model(&recipes(), &options, &Toy) {
                Ok(built) => {
                    assert!(built.parts().len() <= most);
                    assert_eq!(open(&built).search("prawns", &best()).unwrap().related, 2);
                    fitted += 1;
                }
                Err(error) => assert!(error.to_string().contains("too few files"), "{error}"),
            }
        }
        assert!(fitted > 10);
    }
}

#[test]
fn a_model_that_gives_unsound_vectors_is_refused() {
    let docs = [json!({"text": "one"}), json!({"text": "two"})];
    let mut options = IndexOptions::default();
    options.languages = vec!["en".into()];
    let build = |second: &[Vec<f32>]| {
        let vectors = [&[vec![0.0, 1.0]], second].concat();
        with_model(&docs, &options, &Fixed(vectors))
    };
    assert!(build(&[vec![0.0, 0.0]]).is_ok());
    for second in [vec![], vec![vec![1.0]], vec![vec![f32::NAN, 0.0]]] {
        let error = build(&second).err().unwrap();
        assert!(error.to_string().contains("the model must give"), "{error}");
    }
}
