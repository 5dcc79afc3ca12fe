//! Takes a language, and gives what people come to sites for, in its words.
//!
//! Each language has a file beside this one. An errand starts with its `[id]`, which is the same in every language.
//! Its lines are lists, parted by commas, and may be repeated:
//!
//! - `called:` what sites call a page for it.
//! - `asked:` what else visitors type for it.
//! - `under:` the errands whose pages may answer it, the likeliest first. Only the English file has these.

const ENGLISH: &str = include_str!("en.txt");
const FILES: [(&str, &str); 12] = [
    ("de", include_str!("de.txt")),
    ("en", ENGLISH),
    ("es", include_str!("es.txt")),
    ("fr", include_str!("fr.txt")),
    ("it", include_str!("it.txt")),
    ("ja", include_str!("ja.txt")),
    ("nl", include_str!("nl.txt")),
    ("pl", include_str!("pl.txt")),
    ("pt", include_str!("pt.txt")),
    ("ru", include_str!("ru.txt")),
    ("tr", include_str!("tr.txt")),
    ("zh", include_str!("zh.txt")),
];

#[derive(Default)]
pub(super) struct Errand {
    pub id: &'static str,
    pub called: Vec<&'static str>,
    pub asked: Vec<&'static str>,
    pub under: Vec<&'static str>,
}

/// `None` for a language that has no file.
pub(super) fn of(language: &str) -> Option<Vec<Errand>> {
    let (_, file) = FILES.iter().find(|(code, _)| *code == language)?;
    let mut errands = parse(file);
    for Errand { id, under, .. } in parse(ENGLISH) {
        if let Some(errand) = errands.iter_mut().find(|errand| errand.id == id) {
            errand.under = under;
        }
    }
    Some(errands)
}

fn parse(file: &'static str) -> Vec<Errand> {
    let mut errands: Vec<Errand> = Vec::new();
    for line in file.lines() {
        if let Some(id) = line.strip_prefix('[').and_then(|it| it.strip_suffix(']')) {
            errands.push(Errand {
                id,
                ..Errand::default()
            });
        } else if let (Some(errand), Some((key, list))) =
            (errands.last_mut(), line.split_once(": "))
        {
            match key {
                "called" => errand.called.extend(list.split(", ")),
                "asked" => errand.asked.extend(list.split(", ")),
                "under" => errand.under.extend(list.split(", ")),
                _ => {}
            }
        }
    }
    errands
}

#[test]
fn every_file_has_only_known_lines_and_ids() {
    let ids = Vec::from_iter(parse(ENGLISH).iter().map(|errand| errand.id));
    for (code, file) in FILES {
        let starts = ["#", "[", "called: ", "asked: ", "under: "];
        for line in file.lines().filter(|line| !line.is_empty()) {
            assert!(
                starts.iter().any(|it| line.starts_with(it)),
                "{code}: {line}"
            );
        }
        let errands = parse(file);
        assert!(errands.len() >= 100, "{code}");
        for Errand {
            id, called, under, ..
        } in errands
        {
            assert!(!called.is_empty(), "{code}: {id}");
            assert!(
                under.iter().chain([&id]).all(|it| ids.contains(it)),
                "{code}: {id}"
            );
        }
    }
}
