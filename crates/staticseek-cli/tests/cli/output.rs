//! What the command writes to its output folder, and what it leaves alone.

use std::fs;
use std::process::Command;
use std::thread;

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

    // Past a cap on the size of files, a write fails as it does on a full disk.
    site.write(
        "c.md",
        (0..9000)
            .map(|n| format!("w{} ", n * n))
            .collect::<String>()
            .as_bytes(),
    );
    let capped = format!(
        "trap '' XFSZ; ulimit -f 4; exec {} index c.md --out out --type linear",
        env!("CARGO_BIN_EXE_staticseek")
    );
    let run = Command::new("sh")
        .args(["-c", &capped])
        .current_dir(&site.0)
        .output()
        .unwrap();
    assert!(!run.status.success() && String::from_utf8_lossy(&run.stderr).contains("cannot write"));
    assert_eq!(site.output(), before);
}

#[test]
fn a_run_clears_up_after_one_that_was_interrupted() {
    let site = Site::new(&[("a.md", "apple"), ("b.md", "banana")]);
    site.index("a.md");
    let whole = site.output();
    fs::remove_dir_all(site.0.path().join("out")).unwrap();
    site.index("b.md");
    let expected = site.output();
    let is_new = |(name, _): &&(String, Vec<u8>)| !expected.iter().any(|(known, _)| known == name);
    for ((name, bytes), length) in whole.iter().filter(is_new).zip([0, 15, usize::MAX]) {
        site.write(&format!("out/{name}"), &bytes[..length.min(bytes.len())]);
    }
    site.write("out/.staticseek-lock-1", b"");
    site.write("out/.staticseek-unfinished-index.json", b"{");
    site.index("b.md");
    assert_eq!(site.output(), expected);
}

#[test]
fn runs_that_overlap_leave_the_whole_index_of_one() {
    let site = Site::new(&[]);
    let inputs = ["a.jsonl", "b.jsonl", "c.jsonl"];
    let alone = inputs.map(|input| {
        let documents: String = (0..60)
            .map(|n| format!(r#"{{"text": "{input} {n}"}}"#))
            .collect();
        site.write(input, documents.as_bytes());
        site.index(&format!("{input} --type hybrid"));
        site.output()
    });
    for _ in 0..20 {
        thread::scope(|scope| {
            for input in inputs {
                let site = &site;
                scope.spawn(move || site.index(&format!("{input} --type hybrid")));
            }
        });
        assert!(alone.contains(&site.output()));
    }
}

#[test]
fn a_pipe_among_the_pages_is_named_and_not_waited_for() {
    let site = Site::new(&[("site/a.html", "apple")]);
    assert!(
        Command::new("mkfifo")
            .arg(site.0.path().join("site/x.html"))
            .status()
            .unwrap()
            .success()
    );
    assert!(
        site.index("site")
            .errors
            .contains("x.html: this is not a plain file")
    );
    assert!(
        site.run(
            &["index", "/dev/stdin", "--out", "out"],
            r#"[{"text": "pear"}]"#
        )
        .succeeded
    );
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
