//! The command as its users run it.

mod copies;
mod dates;
mod definitions;
mod errands;
mod head;
mod html;
mod inject;
mod json;
mod landing;
mod languages;
mod limits;
mod markdown;
mod names;
mod nothing_lost;
mod output;
mod own_text;
mod pdfs;
mod pins;
mod pointers;
mod ranking;
mod repeated;
mod selectors;
mod shop;
mod sorting;
mod themes;
mod unpublished;
mod whole_site;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A scratch folder to run the command in.
struct Site(tempfile::TempDir);

struct Run {
    succeeded: bool,
    out: String,
    errors: String,
}

impl Site {
    fn new(files: &[(&str, &str)]) -> Self {
        let site = Self(tempfile::tempdir().unwrap());
        files
            .iter()
            .for_each(|(name, text)| site.write(name, text.as_bytes()));
        site
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// A folder `site` of these files, indexed with these flags.
    #[track_caller]
    fn indexed(files: &[(impl AsRef<str>, String)], flags: &str) -> Self {
        let site = Self::new(&[]);
        files.iter().for_each(|(name, text)| {
            site.write(&format!("site/{}", name.as_ref()), text.as_bytes())
        });
        site.index(&format!("site --report report.json {flags}"));
        site
    }

    /// The entry for a file of `site` in the report.
    fn report(&self, file: &str) -> Value {
        let entries: Vec<Value> =
            serde_json::from_slice(&fs::read(self.0.path().join("report.json")).unwrap()).unwrap();
        entries
            .into_iter()
            .find(|entry| entry["file"] == format!("site/{file}"))
            .unwrap()
    }

    /// The name and bytes of each file in `out`.
    fn output(&self) -> Vec<(String, Vec<u8>)> {
        let read = |entry: fs::DirEntry| {
            (
                entry.file_name().into_string().unwrap(),
                fs::read(entry.path()).unwrap(),
            )
        };
        let mut files: Vec<_> = fs::read_dir(self.0.path().join("out"))
            .unwrap()
            .flatten()
            .map(read)
            .collect();
        files.sort();
        files
    }

    fn run(&self, arguments: &[&str], input: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_staticseek"));
        command
            .args(arguments)
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            succeeded: done.status.success(),
            out: text(done.stdout),
            errors: text(done.stderr),
        }
    }

    /// `arguments` are split at spaces.
    fn try_index(&self, arguments: &str) -> Run {
        self.run(
            &["index", "--out", "out"]
                .into_iter()
                .chain(arguments.split_whitespace())
                .collect::<Vec<_>>(),
            "",
        )
    }

    #[track_caller]
    fn index(&self, arguments: &str) -> Run {
        let run = self.try_index(arguments);
        assert!(run.succeeded, "{}", run.errors);
        run
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, causes: &[&str]) {
        let run = self.try_index(arguments);
        assert!(
            !run.succeeded && causes.iter().all(|cause| run.errors.contains(cause)),
            "{}",
            run.errors
        );
    }

    #[track_caller]
    fn search_with(&self, query: &str, flags: &[&str]) -> Vec<Value> {
        let run = self.run(
            &[
                &["search", "out/index.json", "--json"],
                flags,
                &["--", query],
            ]
            .concat(),
            "",
        );
        assert!(run.succeeded, "{}", run.errors);
        serde_json::from_str(&run.out).unwrap()
    }

    #[track_caller]
    fn search(&self, query: &str) -> Vec<Value> {
        self.search_with(query, &[])
    }

    /// The links that a visitor gets, in order.
    #[track_caller]
    fn links(&self, query: &str) -> Vec<String> {
        let link = |result: &Value| match result["refs"][0]["section"]["anchor"].as_str() {
            None | Some("") => result["key"]["url"].as_str().unwrap().to_owned(),
            Some(anchor) => format!("{}#{anchor}", result["key"]["url"].as_str().unwrap()),
        };
        self.search_with(query, &["--match", "best"])
            .iter()
            .map(link)
            .collect()
    }

    /// The text of the first result's first ref.
    #[track_caller]
    fn snippet(&self, query: &str) -> String {
        self.search_with(query, &["--match", "best"])[0]["refs"][0]["wordaround"]
            .as_str()
            .unwrap()
            .to_owned()
    }

    /// Those of `words` that are found exactly.
    fn finds<'a>(&self, words: &[&'a str]) -> Vec<&'a str> {
        words
            .iter()
            .copied()
            .filter(|word| !self.search(&format!("\"{word}\"")).is_empty())
            .collect()
    }
}

/// The name, the title and the text of each walk on a small site.
const WALKS: [(&str, &str, &str); 5] = [
    (
        "moor",
        "High moor",
        "Heather covers the plateau in August, and grouse burst from under your boots.",
    ),
    (
        "weir",
        "Old weir",
        "Salmon leap here in autumn, when the river runs brown after a night of rain.",
    ),
    (
        "quarry",
        "Slate quarry",
        "Rusting winches stand above a flooded pit that is too cold for swimming.",
    ),
    (
        "dunes",
        "North dunes",
        "Marram grass holds the sand together, so please keep to the boardwalk.",
    ),
    (
        "abbey",
        "Abbey ruins",
        "Monks kept bees and brewed ale in the cloister until the roof was stripped.",
    ),
];

fn in_both_types(site: &Site, flags: &str, check: impl Fn()) {
    for index_type in ["linear", "hybrid"] {
        site.index(&format!("site --type {index_type} {flags}"));
        check();
    }
}

fn page(title: &str, body: &str) -> String {
    format!("<html lang=en><title>{title}</title><main><h1>{title}</h1>{body}</main>")
}

/// A file for each walk. `template` has its number, and returns HTML in which `TITLE` and `TEXT` are filled in.
fn walks(template: impl Fn(usize) -> String) -> Vec<(String, String)> {
    let page = |(n, (name, title, text)): (usize, &(&str, &str, &str))| {
        let html = format!(
            "<html lang=en><title>TITLE | Rambles</title>{}",
            template(n)
        );
        (
            format!("{name}.html"),
            html.replace("TITLE", title).replace("TEXT", text),
        )
    };
    WALKS.iter().enumerate().map(page).collect()
}

/// The walks in a plain theme, and one more page, `extra.html`.
fn walks_and(extra: &str) -> Vec<(String, String)> {
    let mut files = walks(|_| "<main><h1>TITLE</h1><p>TEXT</main>".to_owned());
    files.push((
        "extra.html".to_owned(),
        format!("<html lang=en><title>Extra | Rambles</title>{extra}"),
    ));
    files
}

fn keys<'a>(results: &'a [Value], name: &str) -> Vec<&'a str> {
    results
        .iter()
        .map(|result| result["key"][name].as_str().unwrap())
        .collect()
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{FEFF}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect()
}
