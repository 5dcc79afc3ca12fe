//! Takes a page's path and the language that it declares, and gives the translation of the site that it is in.

use staticseek_core::language;

use crate::url::address;

pub(crate) struct Locale {
    /// The page's folder that is named for a language.
    pub folder: Option<String>,
    /// The language of the theme around the page, as far as can be told without reading it. It may be empty.
    pub language: String,
    /// The page's path without that folder, which its translations have too.
    pub path: String,
}

impl Locale {
    pub fn of(path: &str, declared: Option<&str>) -> Self {
        let folders = path.rsplit_once('/').map_or("", |(folders, _)| folders);
        let mut first_folders = folders.split('/').take(3);
        let folder = first_folders.find(|name| is_language(name, declared));
        let rest = address(path)
            .split('/')
            .filter(|&part| Some(part) != folder);
        Self {
            folder: folder.map(str::to_owned),
            language: primary(folder.or(declared).unwrap_or_default()),
            path: Vec::from_iter(rest).join("/"),
        }
    }
}

/// `pt` for `pt-BR`.
pub(crate) fn primary(tag: &str) -> String {
    language::primary(tag).to_ascii_lowercase()
}

/// Whether a folder is named for a language, as `de` and `pt-BR` are, and `go` and `my-blog` are not.
fn is_language(name: &str, declared: Option<&str>) -> bool {
    let (code, region) = name.split_once(['-', '_']).unwrap_or((name, ""));
    if code.len() > 3 || name.len() > "zh-hant-tw".len() || code.is_empty() {
        return false;
    }
    let is_declared = declared.is_some_and(|tag| primary(tag) == primary(code));
    let is_country = region.len() == 2 && region.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_known = language::is_known(code) || matches!(code, "zh" | "ja" | "th");
    let has_plain_region = matches!(region.len(), 0 | 2) || code == "zh";
    is_declared || (code.len() == 2 && (is_country || (is_known && has_plain_region)))
}
