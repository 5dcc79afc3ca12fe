//! `staticseek index`: takes its arguments, reads the site, builds the index, and saves it.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use staticseek_core::{Document, ErrorKind, IndexFiles, IndexOptions, build, build_with_meaning};
use staticseek_site::Site;

use crate::arguments::IndexArguments;
use crate::meaning::CachedModel;
use crate::progress::Progress;
use crate::{System, element, output, report, summary, terminal};

/// Fields that a search box can show or link to. The `?` excuses those that are missing.
const USUAL_KEYS: [&str; 8] = [
    "url?",
    "title?",
    "breadcrumb?",
    "description?",
    "date?",
    "tags?",
    "lang?",
    "language?",
];
const OTHER_JSON_KEYS: [&str; 5] = ["href?", "permalink?", "slug?", "name?", "summary?"];
const PAGE_FILTERS: [&str; 3] = ["tags?", "section?", "lang?"];
const PAGE_TARGETS: [&str; 6] = [
    "title?",
    "content?",
    "description?",
    "tags?",
    "keywords?",
    "authors?",
];

pub(crate) struct Built {
    pub files: IndexFiles,
    /// As [`Site::base`].
    pub base: Option<String>,
}

/// Builds the index, and saves it if there is an `--out`.
pub(crate) fn run(arguments: &IndexArguments, system: &dyn System) -> Result<Built> {
    if arguments.input.is_empty() {
        bail!(
            "nothing to index: name a folder or a JSON file, as in `staticseek index public --out public/search`"
        );
    }
    let out = arguments.out.as_deref();
    ensure!(
        out.is_some() || arguments.serve,
        "no --out folder was given for the index"
    );
    let index_type = arguments.index_type.as_deref().unwrap_or("auto").parse()?;

    let progress = Progress::new(system);
    let site = staticseek_site::read(&arguments.site_options(), system, &|files| {
        progress.step("Reading", files)
    })?;
    if let Some(path) = &arguments.report {
        report::write(&site, path, system)?;
    }
    let mut options = options(arguments, &site);
    options.index_type = index_type;
    let names = arguments
        .input
        .iter()
        .map(|path| path.display().to_string())
        .collect::<Vec<_>>()
        .join(", ");

    let mut problems = site.problems.clone();
    let documents = site.documents();
    progress.step("Indexing", 0);
    let built = if documents.is_empty() {
        None
    } else {
        let files = build_within(&documents, options, arguments, system, &progress);
        Some(files.map_err(|error| naming_inputs(error, &names)))
    };
    let warnings = built.iter().flatten().flat_map(|files| files.warnings());
    problems.extend(
        warnings.map(|warning| format!("{}: {}", site.origin(warning.document), warning.message)),
    );
    progress.clear();
    site.notices
        .iter()
        .for_each(|(notice, name)| terminal::warn(system, &format!("{name}: {notice}")));
    problems
        .iter()
        .for_each(|problem| terminal::warn(system, problem));
    let Some(files) = built.transpose()? else {
        let outcomes = summary::outcomes(&site).replace('\n', "; ");
        bail!("{names}: found nothing to index in HTML, Markdown, JSON or PDFs{outcomes}");
    };
    if arguments.strict && !problems.is_empty() {
        bail!(
            "--strict: stopped for the {} above, and wrote nothing",
            terminal::count(problems.len(), "warning")
        );
    }
    let count = documents.len();
    drop(documents);

    let written = match out {
        Some(out) => output::save(&files, out, system, &progress)?,
        None => output::compress(&files)?.1,
    };
    progress.clear();
    summary::print(
        system, &site, count, index_type, &files, &written, arguments,
    );
    Ok(Built {
        files,
        base: site.base,
    })
}

/// Puts the inputs' `names` before an error, unless it is the model's.
fn naming_inputs(error: anyhow::Error, names: &str) -> anyhow::Error {
    match error.downcast_ref().map(staticseek_core::Error::kind) {
        Some(ErrorKind::Model) => error,
        _ => error.context(names.to_owned()),
    }
}

/// `--max-files` counts all that is written: the entry point and the element's files too.
fn build_within(
    documents: &[Document],
    mut options: IndexOptions,
    arguments: &IndexArguments,
    system: &dyn System,
    progress: &Progress,
) -> Result<IndexFiles> {
    let model = CachedModel::new(arguments.meaning_model.as_deref(), system, progress);
    let build = |options: &IndexOptions| {
        if arguments.wants_meaning() {
            build_with_meaning(documents, options, &model)
        } else {
            build(documents, options)
        }
    };
    let Some(most) = arguments.max_files else {
        return Ok(build(&options)?);
    };
    let others =
        |languages: &[String]| Ok::<_, anyhow::Error>(1 + element::files(system, languages)?.len());
    let mut reserved = others(&[])?;
    loop {
        options.max_parts = Some(most.saturating_sub(reserved));
        let files = build(&options)?;
        // Which languages need a file is known only now.
        let needed = others(files.languages())?;
        if files.parts().len() + needed <= most || needed <= reserved {
            return Ok(files);
        }
        reserved = needed;
    }
}

fn options(arguments: &IndexArguments, site: &Site) -> IndexOptions {
    let given = |names: &[String]| -> Vec<String> {
        names
            .iter()
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect()
    };
    let usual =
        |names: &[&str]| -> Vec<String> { names.iter().map(|&name| name.to_owned()).collect() };
    let optional = |names: &BTreeSet<String>| -> Vec<String> {
        names.iter().map(|name| format!("{name}?")).collect()
    };
    let mut options = IndexOptions::default();
    options.key_fields = given(&arguments.key_fields);
    options.search_targets = given(&arguments.search_targets);
    options.filter_fields = Some(given(&arguments.filter_fields)).filter(|names| !names.is_empty());
    options.date_field = arguments.date_field.clone();
    options.languages = given(&arguments.lang);
    options.synonyms = arguments
        .synonyms
        .iter()
        .map(|synonyms| given(&synonyms.0))
        .collect();
    options.sort_fields = [
        given(&arguments.sort_fields),
        optional(&site.extra_fields.sorts),
    ]
    .concat();
    options.section_names.clone_from(&site.section_names);
    options.distance = arguments.distance;
    options.weights = arguments.weight.clone();
    if options.key_fields.is_empty() {
        options.key_fields = [usual(&USUAL_KEYS), optional(&site.extra_fields.keys)].concat();
        if site.has_json() {
            options.key_fields.extend(usual(&OTHER_JSON_KEYS));
        }
    }
    if !site.has_json() {
        if options.search_targets.is_empty() {
            options.search_targets =
                [usual(&PAGE_TARGETS), optional(&site.extra_fields.targets)].concat();
        }
        options.filter_fields.get_or_insert_with(|| {
            let is_named = |usual: &&str| {
                site.extra_fields
                    .filters
                    .iter()
                    .any(|path| path.rsplit('.').next() == usual.strip_suffix('?'))
            };
            [
                usual(
                    &PAGE_FILTERS
                        .into_iter()
                        .filter(|name| !is_named(name))
                        .collect::<Vec<_>>(),
                ),
                optional(&site.extra_fields.filters),
            ]
            .concat()
        });
        options.date_field.get_or_insert_with(|| "date?".to_owned());
    }
    if !site.versions.is_empty() {
        options.versions.clone_from(&site.versions);
        add_optional(&mut options.key_fields, "version");
        add_optional(options.filter_fields.get_or_insert_default(), "version");
    }
    // The box marks a PDF by these, whatever other keys the owner has chosen.
    if site.pdfs() > 0 {
        add_optional(&mut options.key_fields, "type");
        add_optional(&mut options.key_fields, "bytes");
    }
    options
}

fn add_optional(names: &mut Vec<String>, field: &str) {
    names.retain(|name| name.trim_end_matches('?') != field);
    names.push(format!("{field}?"));
}
