//! Takes HTML, and gives its tree as a browser would build it. It stops as soon as a page is past a
//! limit.
//!
//! Parsing is the largest part of indexing a site. html5gum's tokenizer is quicker than html5ever's, so its tokens are
//! handed to html5ever's tree builder.

use anyhow::{Error, Result};
use ego_tree::NodeId;
use encoding_rs::Encoding;
use html5ever::tendril::StrTendril;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{Doctype, Tag, TagKind, Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::{TreeBuilder, TreeSink};
use html5ever::{Attribute, LocalName, QualName, TokenizerResult, ns};
use html5gum::emitters::callback::{Callback, CallbackEmitter, CallbackEvent};
use html5gum::{Emitter, ForwardingEmitter, Span, State, Tokenizer};
use scraper::{Html, HtmlTreeSink};

use crate::limits::{self, check};

/// The size of the tree is checked after so many tags.
const TAGS_BETWEEN_CHECKS: usize = 256;
const HEAD_BYTES: usize = 4096;

pub(super) fn parse(text: &str) -> Result<Html> {
    let tree = TreeBuilder::new(HtmlTreeSink::new(Html::new_document()), Default::default());
    // Misnested tags are copied into each block that follows, so a few bytes can make many nodes.
    let most_nodes = text.len() + 1000;
    let adapter = Adapter {
        tree: &tree,
        tag: tag(TagKind::StartTag, b""),
        is_duplicate: false,
        next_state: None,
        tags: 0,
        most_nodes,
    };
    // The only tokens that come out are errors.
    if let Some(Ok(error)) =
        Tokenizer::new_with_emitter(text, Tokens(CallbackEmitter::new(adapter))).next()
    {
        return Err(error);
    }
    let _ = tree.process_token(Token::EOFToken, 0);
    tree.end();
    Ok(tree.sink.finish())
}

/// The encoding that a `<meta>` near the start of a page names.
pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let parser =
        html5ever::parse_document(HtmlTreeSink::new(Html::new_document()), Default::default());
    parser.input_buffer.push_back(start.as_ref().into());
    loop {
        match parser.tokenizer.feed(&parser.input_buffer) {
            // A page that can be read as ASCII this far is not UTF-16, whatever it says.
            TokenizerResult::EncodingIndicator(label) => {
                return Encoding::for_label_no_replacement(label.as_bytes())
                    .map(Encoding::output_encoding);
            }
            TokenizerResult::Script(_) => {}
            TokenizerResult::Done => return None,
        }
    }
}

/// Turns one parser's events into the other's tokens.
struct Adapter<'a> {
    tree: &'a TreeBuilder<NodeId, HtmlTreeSink>,
    /// The start tag that is being read, and whether its last attribute was there already.
    tag: Tag,
    is_duplicate: bool,
    /// How the text after the last tag is to be read, if not as usual. It is different in `<script>`, for one.
    next_state: Option<State>,
    tags: usize,
    most_nodes: usize,
}

fn tendril(bytes: &[u8]) -> StrTendril {
    StrTendril::try_from_byte_slice(bytes).unwrap_or_default()
}

fn local_name(bytes: &[u8]) -> LocalName {
    str::from_utf8(bytes).unwrap_or_default().into()
}

fn tag(kind: TagKind, name: &[u8]) -> Tag {
    Tag {
        kind,
        name: local_name(name),
        self_closing: false,
        attrs: Vec::new(),
        had_duplicate_attributes: false,
    }
}

impl Callback<Error, ()> for Adapter<'_> {
    fn handle_event(&mut self, event: CallbackEvent<'_>, _: Span<()>) -> Option<Error> {
        match event {
            CallbackEvent::OpenStartTag { name } => self.tag = tag(TagKind::StartTag, name),
            CallbackEvent::AttributeName { name } => return self.add_attribute(name).err(),
            CallbackEvent::AttributeValue { value } if !self.is_duplicate => {
                self.tag.attrs.last_mut()?.value = tendril(value);
            }
            CallbackEvent::CloseStartTag { self_closing } => {
                let attrs = std::mem::take(&mut self.tag.attrs);
                self.send(Token::TagToken(Tag {
                    attrs,
                    self_closing,
                    ..self.tag.clone()
                }));
                return self.check_size().err();
            }
            CallbackEvent::EndTag { name } => {
                self.send(Token::TagToken(tag(TagKind::EndTag, name)))
            }
            CallbackEvent::String { value } => {
                for text in value.split(|&byte| byte == 0).filter(|it| !it.is_empty()) {
                    self.send(Token::CharacterTokens(tendril(text)));
                }
            }
            CallbackEvent::Comment { value } => self.send(Token::CommentToken(tendril(value))),
            CallbackEvent::Doctype {
                name,
                public_identifier,
                system_identifier,
                force_quirks,
            } => {
                self.send(Token::DoctypeToken(Doctype {
                    name: Some(tendril(name)),
                    public_id: public_identifier.map(tendril),
                    system_id: system_identifier.map(tendril),
                    force_quirks,
                }));
            }
            _ => {}
        }
        None
    }
}

impl Adapter<'_> {
    fn add_attribute(&mut self, name: &[u8]) -> Result<()> {
        let name = local_name(name);
        self.is_duplicate = self.tag.attrs.iter().any(|known| known.name.local == name);
        if !self.is_duplicate {
            self.tag.attrs.push(Attribute {
                name: QualName::new(None, ns!(), name),
                value: StrTendril::new(),
            });
        }
        let count = self.tag.attrs.len();
        Ok(check(
            "attributes on one element",
            count,
            limits::ATTRIBUTES,
        )?)
    }

    fn send(&mut self, token: Token) {
        self.next_state = match self.tree.process_token(token, 0) {
            TokenSinkResult::Plaintext => Some(State::PlainText),
            TokenSinkResult::RawData(RawKind::Rcdata) => Some(State::RcData),
            TokenSinkResult::RawData(RawKind::Rawtext) => Some(State::RawText),
            TokenSinkResult::RawData(_) => Some(State::ScriptData),
            _ => None,
        };
    }

    /// The standard's algorithm looks through all open elements for most tags, so deep nesting takes quadratic time.
    fn check_size(&mut self) -> Result<()> {
        self.tags += 1;
        if !self.tags.is_multiple_of(TAGS_BETWEEN_CHECKS) {
            return Ok(());
        }
        let tree = &self.tree.sink.0.borrow().tree;
        check(
            "elements for its size",
            tree.values().len(),
            self.most_nodes,
        )?;
        let newest = tree.nodes().next_back();
        let depth = newest.map_or(0, |newest| newest.ancestors().count());
        Ok(check("nested elements", depth, limits::NESTING)?)
    }
}

/// Lets the tree builder steer the tokenizer.
struct Tokens<'a>(CallbackEmitter<Adapter<'a>, Error>);

impl ForwardingEmitter for Tokens<'_> {
    type Token = Error;

    fn inner(&mut self) -> &mut impl Emitter<Token = Error> {
        &mut self.0
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let _ = self.0.emit_current_tag();
        self.0.callback_mut().next_state.take()
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        let tree = self.0.callback_mut().tree;
        tree.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

#[test]
fn any_soup_of_tags_gives_the_tree_that_html5ever_gives() {
    let pieces: Vec<&str> =
        "<!doctype html>|<p>|</p>|<b class=a class='b' id=\"c&amp;\">|</b>|</b x=1>|<table>|<td>|<script>|</script>\
        |<title>|</title>|<style>|</style>|<svg>|<path/>|<![CDATA[x]]>|<!--|-->|<pre>|<template>|</template>|<select>\
        |<textarea>|<noscript>|<A HREF=é>|&eacute|&#x1F600;|&nope;|<|>| |\r\n|é|word"
            .split('|')
            .collect();
    let mut seed = 1_u32;
    for _ in 0..3000 {
        let mut next = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            pieces[(seed >> 16) as usize % pieces.len()]
        };
        let soup: String = (0..12).map(|_| next()).collect();
        assert_eq!(
            parse(&soup).unwrap().html(),
            Html::parse_document(&soup).html(),
            "{soup:?}"
        );
    }
}
