//! Takes a page's bytes, and gives where in them the elements are that match a selector.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use lol_html::html_content::Element;
use lol_html::{ElementContentHandlers, HtmlRewriter, Selector, Settings, end_tag};

/// One element. If it has no end tag, it is only its start tag.
#[derive(Clone, PartialEq)]
pub(super) struct Span {
    pub name: String,
    pub outer: Range<usize>,
    pub inner: Range<usize>,
    pub lang: Option<String>,
}

impl Span {
    pub fn holds(&self, other: &Self) -> bool {
        self.outer.start <= other.outer.start && other.outer.end <= self.outer.end
    }
}

/// For a selector that is written in the code.
pub(super) fn selector(text: &'static str) -> Selector {
    text.parse().expect("it is a constant")
}

/// For each selector, its matches in the order in which they start. A page that cannot be parsed has none.
pub(super) fn find<const N: usize>(html: &[u8], selectors: [&Selector; N]) -> [Vec<Span>; N] {
    let found: [Rc<RefCell<Vec<Span>>>; N] = std::array::from_fn(|_| Rc::default());
    let mut settings = Settings::new().with_strict(false);
    for (selector, spans) in selectors.into_iter().zip(&found) {
        let handlers = ElementContentHandlers::default().element(|element: &mut Element| {
            note(element, spans);
            Ok(())
        });
        settings = settings.append_element_content_handler((Cow::Borrowed(selector), handlers));
    }
    let mut parser = HtmlRewriter::new(settings, |_: &[u8]| ());
    let parsed = parser.write(html).and_then(|()| parser.end());
    found.map(|spans| {
        if parsed.is_ok() {
            spans.take()
        } else {
            Vec::new()
        }
    })
}

fn note(element: &mut Element, spans: &Rc<RefCell<Vec<Span>>>) {
    let start_tag = element.source_location().bytes();
    let number = spans.borrow().len();
    spans.borrow_mut().push(Span {
        name: element.tag_name(),
        inner: start_tag.end..start_tag.end,
        outer: start_tag,
        lang: element.get_attribute("lang"),
    });
    let spans = spans.clone();
    // This fails for an element such as `<input>`, which has no end tag.
    let _ = element.on_end_tag(end_tag!(move |end_tag| {
        let span = &mut spans.borrow_mut()[number];
        if end_tag.name() == span.name {
            let end_tag = end_tag.source_location().bytes();
            span.inner.end = end_tag.start;
            span.outer.end = end_tag.end;
        }
        Ok(())
    }));
}

/// `html` with `text` in the place of `range`.
pub(super) fn splice(html: &[u8], range: Range<usize>, text: &str) -> Vec<u8> {
    [&html[..range.start], text.as_bytes(), &html[range.end..]].concat()
}
