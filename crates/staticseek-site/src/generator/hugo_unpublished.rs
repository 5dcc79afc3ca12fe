//! Takes a page of a Hugo site, and says whether Hugo keeps it from being published. It has many
//! ways to do so.

use regex_lite::Regex;

use super::globs::Star;
use super::rules::{EXCLUDED, NOT_RENDERED, Reason, Source, dated, folder};
use crate::front_matter::Matter;

/// The file is `name`, in `folders`, in `content`.
pub(super) fn refuse(
    settings: &Matter,
    source: &Source,
    content: &str,
    folders: &[&str],
    name: &str,
    language: Option<&str>,
) -> Result<(), Reason> {
    refuse_by_settings(settings, source, name, language)?;
    refuse_by_date(
        settings,
        source,
        if name == "index" {
            folders.last().unwrap_or(&name)
        } else {
            name
        },
    )?;
    let path = format!(
        "/{}",
        folder(
            folders
                .iter()
                .chain((!matches!(name, "index" | "_index")).then_some(&name))
        )
    )
    .to_lowercase();
    let hides = |owner: &Matter| {
        owner
            .tables("cascade")
            .iter()
            .any(|cascade| hides(cascade, path.trim_end_matches('/'), source))
    };
    if hides(settings) {
        return Err(NOT_RENDERED);
    }
    for depth in 0..=folders.len() {
        let above = folder([content].iter().chain(&folders[..depth]));
        // A bundle in any language takes the files beside it.
        let is_bundle = || {
            let translated = languages(settings).map(|code| format!("{above}index.{code}.md"));
            translated
                .chain([format!("{above}index.md")])
                .any(|file| source.root.has(&file))
        };
        if depth > 0 && (depth < folders.len() || name != "index") && is_bundle() {
            return Err("a resource of another page");
        }
        let code = language
            .or(settings.text(&["defaultContentLanguage"]))
            .unwrap_or("en");
        let sections = [
            format!("{above}_index.md"),
            format!("{above}_index.{code}.md"),
        ];
        for section in sections
            .iter()
            .filter_map(|file| source.root.front_matter(file))
        {
            if section.is("draft") || hides(&section) {
                return Err(if section.is("draft") {
                    "in a drafted section"
                } else {
                    NOT_RENDERED
                });
            }
        }
    }
    Ok(())
}

/// The codes of the site's languages, as the names of files may have them.
fn languages(settings: &Matter) -> impl Iterator<Item = String> {
    let table = settings
        .get("languages")
        .and_then(|languages| languages.as_object());
    table
        .into_iter()
        .flatten()
        .flat_map(|(code, _)| [code.clone(), code.to_lowercase()])
}

fn refuse_by_settings(
    settings: &Matter,
    source: &Source,
    name: &str,
    language: Option<&str>,
) -> Result<(), Reason> {
    let root = source.root;
    let selects = |mount: &Matter| {
        ["excludeFiles", "includeFiles", "files"]
            .iter()
            .any(|name| mount.get(name).is_some())
    };
    if settings.tables("module.mounts").iter().any(|mount| {
        selects(mount)
            && mount
                .text(&["target"])
                .is_some_and(|target| target.starts_with("content"))
    }) {
        root.cannot_tell("", "the files that Hugo's module.mounts select");
    }
    for file in ["hugo", "config"]
        .into_iter()
        .flat_map(|name| ["toml", "yaml"].map(|kind| format!("config/production/{name}.{kind}")))
    {
        let production = root.settings(&[&file]).unwrap_or_default();
        for rule in [
            "ignoreFiles",
            "cascade",
            "module",
            "disableKinds",
            "disableLanguages",
        ] {
            if production.get(rule).is_some() {
                root.cannot_tell(&file, rule);
            }
        }
    }
    let whole_path = root
        .path
        .join(source.file)
        .to_string_lossy()
        .replace('\\', "/");
    let ignores = |pattern: &&str| match Regex::new(pattern) {
        Ok(regex) => regex.is_match(&whole_path) || regex.is_match(source.file),
        Err(_) => {
            root.cannot_tell(
                "",
                &format!("the pattern \"{pattern}\" in Hugo's ignoreFiles"),
            );
            false
        }
    };
    let is_disabled = |code: &str| {
        settings
            .list("disableLanguages")
            .iter()
            .any(|disabled| disabled.eq_ignore_ascii_case(code))
            || settings.is(&format!("languages.{code}.disabled"))
    };
    let kind = if name == "_index" { "section" } else { "page" };
    if settings.list("ignoreFiles").iter().any(ignores)
        || language.is_some_and(is_disabled)
        || settings.list("disableKinds").contains(&kind)
    {
        return Err(EXCLUDED);
    }
    Ok(())
}

/// The configuration may name other fields to take a date from, or the file's name.
fn refuse_by_date(settings: &Matter, source: &Source, base_name: &str) -> Result<(), Reason> {
    let given = |setting: &str| {
        settings
            .list(&format!("frontmatter.{setting}"))
            .into_iter()
            .find_map(|field| match field {
                ":filename" => dated(base_name).map(|(date, _)| date),
                _ => source.matter.text(&[field]),
            })
    };
    if !settings.is("buildFuture") {
        let usual = source
            .matter
            .text(&["publishDate", "pubdate", "published", "date"]);
        source.refuse_future(given("publishDate").or(usual).or(given("date")))?;
    }
    if given("expiryDate").is_some_and(|date| source.refuse_future(Some(date)).is_ok()) {
        return Err("expired");
    }
    source.refuse_expired()
}

/// A cascade whose target is anything but a path is taken to reach every page.
fn hides(cascade: &Matter, path: &str, source: &Source) -> bool {
    let is_unrendered = |build: &str| {
        let render = format!("{build}.render");
        cascade.is_not(&render) || matches!(cascade.text(&[&render]), Some("never" | "link"))
    };
    let reaches = || {
        let Some(glob) = cascade.text(&["_target.path", "target.path"]) else {
            return true;
        };
        let star = if glob.contains("**") {
            Star::AcrossFolders
        } else {
            Star::WithinName
        };
        source
            .root
            .is_named(&glob.to_lowercase(), path.trim_start_matches('/'), star)
    };
    let is_later = || {
        source
            .refuse_future(cascade.text(&["publishDate", "date"]))
            .is_err()
    };
    let has_expired = || {
        cascade
            .text(&["expiryDate"])
            .is_some_and(|date| source.refuse_future(Some(date)).is_ok())
    };
    (cascade.is("draft")
        || cascade.is("headless")
        || is_unrendered("build")
        || is_unrendered("_build")
        || is_later()
        || has_expired())
        && reaches()
}
