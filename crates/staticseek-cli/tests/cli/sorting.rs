//! Orders by a field.

use serde_json::{Value, json};

use crate::{Site, keys};

/// The titles in rising order of these prices, and what the command warned of.
fn sorted(prices: &[Value]) -> (String, String) {
    let document =
        |(title, price): (char, &Value)| json!({"title": title, "text": "tent", "price": price});
    let documents = json!(Vec::from_iter(('a'..).zip(prices).map(document)));
    let site = Site::new(&[("docs.json", &documents.to_string())]);
    let run = site.index("docs.json --sort-fields price");
    let found = site.search_with("tent", &["--sort-by", "price"]);
    (keys(&found, "title").concat(), run.errors)
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for prices in [
        ["€1,094", "€129", "€59.99"],
        ["1.094,00 €", "129 €", "59,99 €"],
        ["1 094 kr", "129 kr", "59 kr"],
    ] {
        assert_eq!(
            sorted(&prices.map(Value::from)),
            ("cba".into(), String::new())
        );
    }
    assert_eq!(
        sorted(&[json!(1.25), json!(1.125)]),
        ("ba".into(), String::new())
    );
}

#[test]
fn an_ambiguous_value_is_named() {
    let (order, warnings) = sorted(&[json!("€1.094"), json!("€129")]);
    assert_eq!(order, "ba");
    assert!(
        warnings.contains("document 0")
            && warnings.contains("\"€1.094\" is ambiguous, and was taken as 1094"),
        "{warnings}"
    );
}

#[test]
fn what_has_no_number_comes_last() {
    let (order, warnings) = sorted(&[
        Value::Null,
        json!("Ask us"),
        json!(100),
        json!(""),
        json!(9),
    ]);
    assert_eq!(&order[..2], "ec");
    assert_eq!(order.len(), 5);
    assert!(
        warnings.contains("\"Ask us\" is not a number"),
        "{warnings}"
    );
}

#[test]
fn a_field_of_words_is_sorted_as_text() {
    let words = ["Pear", "1984", "apple", "B2", "A10"].map(Value::from);
    assert_eq!(sorted(&words), ("becda".into(), String::new()));
}
