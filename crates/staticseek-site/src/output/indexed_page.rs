//! Takes a page that has been through the stages, and gives the document that is indexed.

use serde_json::Value;
use staticseek_core::Document;

use super::body::{self, Passage};
use crate::page::Page;
use crate::stages::About;

/// What a page counts for that a guess has lowered.
const LOWERED: f32 = 0.3;
/// What an attachment counts for. It comes after a page that has the query too, however many there are like it.
const ATTACHMENT: f32 = 0.65;
/// What a product counts for that is no longer sold. Under 1, it has no right to come before its successor for their name.
const WITHDRAWN: f32 = 0.9;

pub(crate) struct IndexedPage {
    pub json: String,
    pub passages: Vec<Passage>,
    about: About,
    weight: Option<f32>,
    is_sidelined: bool,
}

impl IndexedPage {
    pub fn new(page: Page, about: About) -> Self {
        let of_format = page.file.format.is_attachment().then_some(ATTACHMENT);
        let of_product = page.is_withdrawn().then_some(WITHDRAWN);
        Self {
            passages: body::passages(&page.blocks, page.stated.subject.as_deref()),
            json: Value::from(page.fields.0).to_string(),
            is_sidelined: about.sidelined.is_some() && page.asked.weight.is_none(),
            about,
            weight: page
                .asked
                .weight
                .or(page.lowered.map(|_| LOWERED))
                .or(of_format)
                .or(of_product),
        }
    }

    pub fn document(&self) -> Document<'_> {
        let mut document = Document::from_json(&self.json);
        for own in &self.passages {
            let mut passage = staticseek_core::Passage::default();
            passage.section = own.section.as_ref();
            passage.text = &own.text;
            passage.defines = own.defines;
            passage.weights = &own.weights;
            document.push_passage(passage);
        }
        for (name, weight) in &self.about.names {
            document.push_link(name, *weight);
        }
        for (alias, weight) in &self.about.aliases {
            document.push_alias(alias, *weight);
        }
        if self.is_sidelined {
            document.set_sidelined();
        }
        document.set_linked_from(self.about.linked_from);
        document.set_place(&self.about.place);
        if let Some(edition) = self.about.edition {
            document.set_version(edition.page as u32, edition.rank as u32);
        }
        if let Some(weight) = self.weight {
            document.set_weight(weight);
        }
        document
    }
}
