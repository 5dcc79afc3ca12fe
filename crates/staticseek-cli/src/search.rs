//! `staticseek search`: takes an index and a query, and prints the results as a list or as JSON.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;
use staticseek_core::{EntryPoint, Explanation, Index, Results, SearchOptions, SearchResult};

use crate::arguments::SearchArguments;
use crate::folder::{ENTRY_POINT, Folder};
use crate::terminal::{count, printable};
use crate::{Stream, System};

pub(crate) fn run(arguments: SearchArguments, system: &dyn System) -> Result<()> {
    let path = if system.is_folder(&arguments.index) {
        arguments.index.join(ENTRY_POINT)
    } else {
        arguments.index
    };
    let mut options = SearchOptions::default();
    options.limit = arguments.limit.or((!arguments.json).then_some(10));
    options.matching = arguments.matching;
    options.ranking = arguments.ranking;
    options.sort = arguments.sort;
    options.sort_by = arguments.sort_by;
    options.filters = arguments.filter;
    options.page = arguments.page;
    options.language = arguments.lang;
    let search = || -> Result<(Results, Explanation)> {
        let entry = EntryPoint::parse(
            staticseek_site::text_of_file(system.read_named(&path)?)?.as_bytes(),
        )?;
        let folder = Folder {
            path: path.parent().unwrap_or(Path::new("")),
            system,
        };
        Ok(Index::open(entry, Some(Box::new(folder)))?
            .explain(&arguments.query.join(" "), &options)?)
    };
    let (found, explanation) = search().with_context(|| path.display().to_string())?;
    let explanation = arguments.explain.then_some(&explanation);
    let text = if arguments.json {
        json(&found, explanation)? + "\n"
    } else {
        listing(
            &found,
            explanation,
            if system.is_terminal(Stream::Output) {
                Look::Coloured
            } else {
                Look::Plain
            },
        )
    };
    system.print(Stream::Output, &text);
    Ok(())
}

/// An array of results; or with an explanation, an object that has both.
fn json(found: &Results, explanation: Option<&Explanation>) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Explained<'a> {
        results: &'a [SearchResult],
        explanation: &'a Explanation,
    }
    match explanation {
        Some(explanation) => serde_json::to_string(&Explained {
            results: &found.results,
            explanation,
        }),
        None => serde_json::to_string(&found.results),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Plain,
    Coloured,
}

fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}

fn bullets(lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| format!("  - {}\n", one_line(line)))
        .collect()
}

fn listing(found: &Results, explanation: Option<&Explanation>, look: Look) -> String {
    let mut text = String::new();
    if let Some(Explanation {
        languages, terms, ..
    }) = explanation
    {
        let languages = if languages.is_empty() {
            "unknown".to_owned()
        } else {
            one_line(&languages.join(", "))
        };
        text = format!(
            "The query was taken as (the site's language: {languages})\n{}\n",
            bullets(terms)
        );
    }
    for (n, result) in found.results.iter().enumerate() {
        entry(result, look, &mut text);
        if let Some(reasons) = explanation.and_then(|explanation| explanation.results.get(n)) {
            let _ = write!(
                text,
                "  Place {}, with a score of {:.3}:\n{}",
                n + 1,
                result.score,
                bullets(reasons)
            );
        }
        text.push('\n');
    }
    text + &last_line(found) + "\n"
}

fn last_line(found: &Results) -> String {
    if found.related > 0 && found.related == found.total {
        return format!("No exact matches; {}", count(found.related, "related page"));
    }
    let total = format!(
        "{}{}",
        if found.at_least { "at least " } else { "" },
        count(found.total, "result")
    );
    let mut text = match found.results.len() {
        _ if found.total == 0 => "No results".to_owned(),
        shown if shown < found.total => format!("{shown} of {total}"),
        _ => total,
    };
    if let Some(corrected) = &found.corrected {
        let _ = write!(text, " for \"{}\"", one_line(corrected));
    }
    if !found.omitted.is_empty() {
        let _ = write!(text, ", without {}", one_line(&found.omitted.join(", ")));
    }
    if found.related > 0 {
        let _ = write!(text, "; {} only related", found.related);
    }
    if let Some(suggested) = &found.suggested {
        let _ = write!(text, ". Did you mean \"{}\"?", one_line(suggested));
    }
    text
}

fn entry(result: &SearchResult, look: Look, text: &mut String) {
    let style = |code: &str, text: &str| {
        if look == Look::Coloured {
            format!("\x1b[{code}m{}\x1b[0m", one_line(text))
        } else {
            one_line(text)
        }
    };
    let best = &result.refs[0];
    let mut title = result
        .key
        .text("title")
        .unwrap_or_else(|| format!("Document {}", result.id));
    let mut url = result
        .key
        .text("url")
        .unwrap_or_else(|| result.key.as_json().replace("{}", ""));
    if let Some(section) = &best.section {
        if !section.title.is_empty() && best.is_in_text() {
            title = format!("{title} › {}", section.title);
        }
        if !section.anchor.is_empty() {
            url = format!("{url}#{}", section.anchor);
        }
    }
    let label = if result.related { "  (related)" } else { "" };
    let _ = write!(
        text,
        "{}  {}{label}\n  ",
        style("1", &title),
        style("2", &url)
    );
    // Where no match is in the text, the last reference is how that starts.
    let opening = result
        .refs
        .last()
        .filter(|last| last.keyword_range == Some(0..0));
    for fragment in result.highlight(opening.unwrap_or(best)) {
        *text += &match (fragment.marked, look) {
            (true, Look::Coloured) => style("1;33", fragment.text),
            (true, Look::Plain) => format!("[{}]", one_line(fragment.text)),
            _ => one_line(fragment.text),
        };
    }
    if best.wordaround.is_none() && !result.related {
        *text += &format!("{}: {}", one_line(&best.path), style("1;33", &best.token));
    }
    text.push('\n');
}
