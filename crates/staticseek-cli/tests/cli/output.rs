//! What the command writes to its output folder, and what it leaves alone.

use crate::Site;

#[test]
fn a_run_removes_its_own_stale_parts_and_nothing_else() {
    let site = Site::new(&[
        ("a.md", "apple"),
        ("b.md", "banana"),
        ("out/text-0123456789ab.bin", "mine"),
    ]);
    site.index("b.md");
    let expected = site.output();
    site.index("a.md --type hybrid");
    site.index("b.md");
    assert_eq!(site.output(), expected);
    assert!(expected.iter().any(|(_, bytes)| bytes == b"mine"));
}

#[test]
fn a_failed_run_leaves_the_previous_index_working() {
    let site = Site::new(&[("a.md", "apple"), ("b.md", "banana"), ("bad.json", "[")]);
    site.index("a.md");
    let before = site.output();
    site.refuses("bad.json", &["bad.json"]);
    assert_eq!(site.output(), before);

    // A folder in the way stops the run after its parts are written, as an interruption might.
    site.write("out/.staticseek-unfinished-index.json/obstacle", b"");
    site.refuses("b.md", &["cannot write"]);
    assert_eq!(site.finds(&["apple", "banana"]), ["apple"]);
}

#[test]
fn another_program_s_index_json_is_not_overwritten() {
    Site::new(&[("a.md", "apple"), ("out/index.json", "[1]")])
        .refuses("a.md", &["would be overwritten"]);
}

#[test]
fn it_does_not_index_its_own_output() {
    let site = Site::new(&[("docs.json", r#"[{"text": "apple"}]"#)]);
    for _ in 0..2 {
        assert!(site.index(".").out.starts_with("Indexed 1 document,"));
    }
}

#[test]
fn auto_says_what_it_chose_and_why() {
    let site = Site::new(&[("small.md", "apple")]);
    site.write(
        "large.json",
        format!(r#"[{{"text": "{}"}}]"#, "apple pie ".repeat(110_000)).as_bytes(),
    );
    assert!(
        site.index("small.md")
            .out
            .contains("Type: linear, chosen because")
    );
    assert!(
        site.index("large.json")
            .out
            .contains("Type: hybrid, chosen because")
    );
}

#[test]
fn options_can_live_in_a_file_and_flags_override_it() {
    let config =
        "input = \"pages\"\nbase-url = \"/from-file\"\ntype = \"hybrid\"\n[weight]\ntitle = 5\n";
    let site = Site::new(&[
        ("pages/a.md", "apple"),
        ("staticseek.toml", config),
        ("bad.toml", "outt = 1"),
    ]);
    assert!(site.index("--type linear").out.contains("Type: linear"));
    assert_eq!(crate::keys(&site.search("apple"), "url"), ["/from-file/a/"]);
    site.refuses("--config bad.toml", &["bad.toml", "outt"]);
}

#[test]
fn max_files_caps_all_that_is_written() {
    let documents: Vec<_> = (0..300)
        .map(|n| serde_json::json!({"text": format!("word{n} ").repeat(200)}))
        .collect();
    let site = Site::new(&[("docs.json", &serde_json::to_string(&documents).unwrap())]);
    site.index("docs.json");
    assert!((21..=620).contains(&site.output().len()));
    site.index("docs.json --max-files 20");
    assert!(site.output().len() <= 20);
    assert_eq!(site.search("\"word299\"").len(), 1);
    site.refuses("docs.json --max-files 2", &["too few files"]);
}
