//! `staticseek index`: takes its arguments, reads the site, builds the index, and saves it.

use anyhow::{Result, bail, ensure};
use staticseek_core::{Document, ErrorKind, IndexFiles, IndexOptions, build, build_with_meaning};
use staticseek_site::FileSystem;

use crate::arguments::IndexArguments;
use crate::element::Element;
use crate::folder::PREVIEW_FOLDER;
use crate::inject::Injection;
use crate::meaning::CachedModel;
use crate::progress::Progress;
use crate::wishes::Wishes;
use crate::{Message, System, element, fields, output, report, summary, terminal};

pub(crate) struct Built {
    pub files: IndexFiles,
    /// As [`Site::base`](staticseek_site::Site::base).
    pub base: Option<String>,
    /// What `--inject` has made.
    pub results_page: Option<Vec<u8>>,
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

    let injection = Injection::new(arguments, system)?;
    let element = match injection {
        Some(_) => Element::needed_for("--inject", system)?,
        None => Element::built_in(system),
    };

    let progress = Progress::new(system);
    let as_injected = injection.as_ref().map(Injection::files);
    let input = as_injected
        .as_ref()
        .map_or(system as &dyn FileSystem, |files| files);
    let site = staticseek_site::read(&arguments.site_options(), input, &|files| {
        progress.step("Reading", files)
    })?;
    if let Some(path) = &arguments.report {
        report::write(&site, path, system)?;
    }
    let mut options = fields::options(arguments, &site);
    options.index_type = index_type;
    let names = arguments
        .input
        .iter()
        .map(|path| path.display().to_string())
        .collect::<Vec<_>>()
        .join(", ");

    let mut problems = site.problems.clone();
    let pins = Wishes::new("--pin", &arguments.pin, &site)?;
    let mut documents = site.documents();
    pins.pin(&mut documents)?;
    progress.step("Indexing", 0);
    let built = if documents.is_empty() {
        None
    } else {
        let files = build_within(&documents, options, arguments, &element, system, &progress);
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

    pins.broken(&files)?
        .iter()
        .for_each(|pin| terminal::warn(system, pin));
    let broken = Wishes::new("--expect", &arguments.expect, &site)?.broken(&files)?;
    ensure!(
        broken.is_empty(),
        "{}\nNothing was written",
        broken.join("\n")
    );
    let folder = match out {
        Some(_) => arguments.served_at(site.base.as_deref(), system),
        None => PREVIEW_FOLDER.to_owned(),
    };
    let results_page = injection
        .as_ref()
        .map(|it| it.results_page(&site, &folder))
        .transpose()?;

    let written = match out {
        Some(out) => output::save(&files, &element, out, system, &progress)?,
        None => output::compress(&files)?.1,
    };
    progress.clear();
    summary::print(
        system, &site, count, index_type, &files, &written, arguments,
    );
    if out.is_some() {
        let next_step = match injection.zip(results_page.as_ref()) {
            Some((injection, page)) => injection.save(&site, &folder, page)?,
            None if element.is_at_hand() => element::how_to_use(&folder),
            None => element::HOW_TO_GET.to_owned(),
        };
        terminal::say(system, Message::NextStep, &next_step);
    }
    Ok(Built {
        files,
        base: site.base,
        results_page,
    })
}

/// Puts the inputs' `names` before an error, unless it is the model's.
fn naming_inputs(error: anyhow::Error, names: &str) -> anyhow::Error {
    match error.downcast_ref().map(staticseek_core::Error::kind) {
        Some(ErrorKind::Model) => error,
        _ => error.context(names.to_owned()),
    }
}

/// `--max-files` counts all that is written: the entry point, the results page and the element's files too.
fn build_within(
    documents: &[Document],
    mut options: IndexOptions,
    arguments: &IndexArguments,
    element: &Element,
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
    let single = 1 + usize::from(arguments.inject.is_some());
    let others =
        |languages: &[String]| Ok::<_, anyhow::Error>(single + element.files(languages)?.len());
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
