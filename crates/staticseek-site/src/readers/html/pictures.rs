//! Takes an element, and gives the words that go with its picture: the alt text, and the caption that a lightbox shows.

use scraper::ElementRef;
use staticseek_core::is_image_address;

use super::Rules;
use super::attributes::{attribute, attributes, marker, name};
use super::parse::parse;
use super::text::{Visitor, text_of};
use crate::page::Fate;
use crate::readers::block_writer::BlockWriter;
use crate::words::tidy;

/// Where lightboxes keep a caption. On a link to a picture, they also take those of [`OF_LINK`].
const CAPTIONS: [&str; 3] = ["data-caption", "data-sub-html", "data-pswp-caption"];
const OF_LINK: [&str; 4] = [
    "title",
    "data-title",
    "data-description",
    "data-elementor-lightbox-title",
];

pub(super) fn push_words(element: ElementRef, writer: &mut BlockWriter) {
    let leads_to_picture = || attribute(element, "href").is_some_and(is_image_address);
    // Alt text that the owner has asked for is read with the rest.
    let is_asked_for = || marker(element, "index-attrs").is_some_and(|it| it.contains("alt"));
    for (attribute, value) in attributes(element) {
        let text = if attribute == "alt" && name(element) == "img" && !is_asked_for() {
            tidy(value)
        } else if CAPTIONS.contains(&attribute)
            || (OF_LINK.contains(&attribute) && leads_to_picture())
        {
            // A caption may be HTML.
            parse(value).map_or(String::new(), |it| {
                text_of(it.root_element(), &Rules::default())
            })
        } else {
            continue;
        };
        let is_file = (!text.contains(' ') && text.contains('.')) || is_image_address(&text);
        if !text.is_empty() && !is_file {
            writer.push_label(text, Fate::Minor);
        }
    }
}

/// Reads images too.
pub(super) struct WithImages;

impl Visitor for WithImages {
    fn open(&mut self, element: ElementRef, writer: &mut BlockWriter) {
        push_words(element, writer);
    }
}
