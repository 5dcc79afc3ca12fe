//! `staticseek search`.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result};
use staticseek_core::{EntryPoint, Index, Results, SearchOptions, SearchResult};

use crate::arguments::SearchArguments;
use crate::decode;
use crate::folder::{ENTRY_POINT, Folder};
use crate::terminal::{count, printable};
use crate::{Stream, System};

pub(crate) fn run(arguments: SearchArguments, system: &dyn System) -> Result<()> {
    let path = if system.is_folder(&arguments.index) { arguments.index.join(ENTRY_POINT) } else { arguments.index };
    let mut options = SearchOptions::default();
    options.limit = arguments.limit.or((!arguments.json).then_some(10));
    options.matching = arguments.matching;
    options.ranking = arguments.ranking;
    options.sort = arguments.sort;
    options.sort_by = arguments.sort_by;
    options.filters = arguments.filter;
    options.language = arguments.lang;
    let search = || -> Result<Results> {
        let entry = EntryPoint::parse(decode::text(system.read(&path)?, None)?.as_bytes())?;
        let folder = Folder { path: path.parent().unwrap_or(Path::new("")), system };
        Ok(Index::open(entry, Some(Box::new(folder)))?.search(&arguments.query.join(" "), &options)?)
    };
    let found = search().with_context(|| path.display().to_string())?;
    let text = if arguments.json {
        serde_json::to_string(&found.results)? + "\n"
    } else {
        listing(&found, if system.is_terminal(Stream::Output) { Look::Coloured } else { Look::Plain })
    };
    system.print(Stream::Output, &text);
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Plain,
    Coloured,
}

fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}

fn listing(found: &Results, look: Look) -> String {
    let mut text = String::new();
    found.results.iter().for_each(|result| entry(result, look, &mut text));
    let total = format!("{}{}", if found.at_least { "at least " } else { "" }, count(found.total, "result"));
    text += &match found.results.len() {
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
    text + "\n"
}

fn entry(result: &SearchResult, look: Look, text: &mut String) {
    let style = |code: &str, text: &str| {
        if look == Look::Coloured { format!("\x1b[{code}m{}\x1b[0m", one_line(text)) } else { one_line(text) }
    };
    let best = &result.refs[0];
    let mut title = result.key.text("title").unwrap_or_else(|| format!("Document {}", result.id));
    let mut url = result.key.text("url").unwrap_or_else(|| result.key.as_json().replace("{}", ""));
    if let Some(section) = &best.section {
        title = format!("{title} › {}", section.title);
        if !section.anchor.is_empty() {
            url = format!("{url}#{}", section.anchor);
        }
    }
    let _ = write!(text, "{}  {}\n  ", style("1", &title), style("2", &url));
    for fragment in result.highlight(best) {
        *text += &match (fragment.marked, look) {
            (true, Look::Coloured) => style("1;33", fragment.text),
            (true, Look::Plain) => format!("[{}]", one_line(fragment.text)),
            _ => one_line(fragment.text),
        };
    }
    if best.wordaround.is_none() {
        *text += &format!("{}: {}", one_line(&best.path), style("1;33", &best.token));
    }
    *text += "\n\n";
}
