//! Parses HTML a piece at a time, in order to stop as soon as a page is past a limit. The standard's
//! algorithm looks through all open elements for most tags, so deep nesting takes quadratic time.

use anyhow::Result;
use html5ever::tendril::TendrilSink;
use scraper::{Html, HtmlTreeSink};

use crate::limits::{self, check};

const PIECE_BYTES: usize = 8 << 10;

pub(super) fn parse(mut text: &str) -> Result<Html> {
    check_attributes(text)?;
    let mut parser = html5ever::parse_document(HtmlTreeSink::new(Html::new_document()), Default::default());
    // Misnested tags are copied into each block that follows, so a few bytes can make many nodes.
    let most_nodes = text.len() + 1000;
    while !text.is_empty() {
        let end = (PIECE_BYTES..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len());
        let (piece, rest) = text.split_at(end);
        parser.process(piece.into());
        text = rest;
        let html = parser.tokenizer.sink.sink.0.borrow();
        check("elements for its size", html.tree.values().len(), most_nodes)?;
        check(
            "nested elements",
            html.tree.nodes().next_back().map_or(0, |newest| newest.ancestors().count()),
            limits::NESTING,
        )?;
    }
    Ok(parser.finish())
}

/// Each attribute is compared with those before it in its tag.
fn check_attributes(text: &str) -> Result<()> {
    for tag in text
        .split('<')
        .filter(|tag| tag.len() > 2 * limits::ATTRIBUTES && tag.starts_with(|c: char| c.is_ascii_alphabetic()))
    {
        let outside_quotes = tag.split('>').next().unwrap_or_default().split(['"', '\'']).step_by(2);
        check(
            "attributes on one element",
            outside_quotes.flat_map(str::split_ascii_whitespace).count(),
            limits::ATTRIBUTES,
        )?;
    }
    Ok(())
}
