//! Zola.

use super::anchors::{Style, ascii};
use super::rules::{Generator, NOT_RENDERED, Placement, Reason, Root, Source, dated, folder};
use crate::input::front_matter::Matter;
use crate::input::url;

struct Zola(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let settings = root.settings(&["zola.toml", "config.toml"])?;
    settings.get("base_url").is_some().then(|| Box::new(Zola(settings)) as _)
}

impl Generator for Zola {
    fn name(&self) -> &'static str {
        "Zola"
    }

    fn output(&self) -> String {
        self.0.text(&["output_dir"]).unwrap_or("public").to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec!["content".to_owned()]
    }

    fn base(&self) -> Option<String> {
        self.0.text(&["base_url"]).and_then(url::path_of).map(str::to_owned)
    }

    fn anchors(&self) -> Style {
        Style::Ascii
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let (mut folders, name) = source.within("content")?;
        let suffixed = name.rsplit_once('.').filter(|(_, suffix)| self.0.get(&format!("languages.{suffix}")).is_some());
        let (name, language) = suffixed.map_or((name, None), |(name, suffix)| (name, Some(suffix)));
        let base_name = if name == "index" { folders.pop().unwrap_or_default() } else { name };
        for depth in 0..=folders.len() {
            let index = format!(
                "content/{}_index{}.md",
                folder(&folders[..depth]),
                language.map(|code| format!(".{code}")).unwrap_or_default()
            );
            let section = source.root.front_matter(&index).unwrap_or_default();
            if section.is("draft") {
                return Err("in a drafted section");
            } else if depth == folders.len() && section.is_not("in_search_index") {
                return Err(NOT_RENDERED);
            }
        }
        let named = dated(base_name);
        let slug = source.matter.text(&["slug"]).unwrap_or(named.map_or(base_name, |(_, rest)| rest));
        let slug =
            if self.0.text(&["slugify.paths"]).is_none_or(|mode| mode == "on") { ascii(slug) } else { slug.to_owned() };
        let usual = || folder(language.into_iter().chain(folders).chain((name != "_index").then_some(slug.as_str())));
        let path = source.matter.text(&["path"]).map_or_else(usual, |path| folder([path]));
        let language = language.or(self.0.text(&["default_language"])).map(str::to_owned);
        Ok(Placement { path, language, date: named.map(|(date, _)| date.to_owned()), doubt: None })
    }
}
