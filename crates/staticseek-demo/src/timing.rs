//! Times both back ends on the visitor's machine. The demo's own index is too small to tell them
//! apart, so the text is made up on the spot.

use leptos::prelude::*;
use staticseek_core::{
    Document, EntryPoint, IndexOptions, IndexType, Result, SearchOptions, build,
};
use staticseek_web::{Backend, Client, sleep};
use wasm_bindgen_futures::spawn_local;

use crate::choice::Choice;

const QUERIES: usize = 12;
const DOCUMENT_BYTES: usize = 10_000;
/// Letters, each about as often as in English.
const LETTERS: &[u8] = b"eeeeeetttttaaaaoooiiiinnnnssshhhrrrddllcumwfgypbvk";

#[component]
pub fn Timing() -> impl IntoView {
    let megabytes = RwSignal::new(4);
    let running = RwSignal::new(false);
    let lines = RwSignal::new(Vec::<String>::new());
    let start = move |_| {
        running.set(true);
        lines.set(vec!["Building an index…".to_owned()]);
        spawn_local(async move {
            // Lets that line be painted, since building holds the thread.
            sleep(50).await;
            if let Err(error) = measure(megabytes.get_untracked(), lines).await {
                lines.write().push(error.to_string());
            }
            running.set(false);
        });
    };
    view! {
        <h1>"WebGPU or CPU, on this machine"</h1>
        <p class="lead">"Searches made-up text for " {QUERIES} " misspelt words on each back end, and compares the results."</p>
        <div class="controls">
            <Choice legend="Text" value=megabytes options=[(1, "1 MB"), (4, "4 MB"), (32, "32 MB")]/>
            <button type="button" class="run" disabled=running on:click=start>"Time both"</button>
        </div>
        <div class="timings" role="status">{move || lines.get().into_iter().map(|line| view! { <p>{line}</p> }).collect_view()}</div>
    }
}

async fn measure(megabytes: usize, lines: RwSignal<Vec<String>>) -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| {
        (0..rng.usize(3..11))
            .map(|_| char::from(LETTERS[rng.usize(..LETTERS.len())]))
            .collect()
    };
    let words: Vec<String> = (0..20_000).map(word).collect();
    let document = |_| {
        let mut text = String::new();
        while text.len() < DOCUMENT_BYTES {
            text.extend([&words[rng.usize(..words.len())], " "]);
        }
        Document::from_json(format!("{{\"text\":\"{text}\"}}"))
    };
    let documents: Vec<Document> = (0..megabytes * 1_000_000 / DOCUMENT_BYTES)
        .map(document)
        .collect();
    let mut options = IndexOptions::default();
    options.index_type = IndexType::Linear;
    let client = Client::from_entry_point(EntryPoint::parse(
        build(&documents, &options)?.to_json().as_bytes(),
    )?);
    let misspell = |word: &String| format!("{}z{}", &word[..3], &word[4..]);
    let queries: Vec<String> = words
        .iter()
        .filter(|word| word.len() > 6)
        .take(QUERIES)
        .map(misspell)
        .collect();

    lines.set(Vec::new());
    let mut found = Vec::new();
    for (backend, name) in [(Backend::Cpu, "CPU"), (Backend::Gpu, "WebGPU")] {
        let options = SearchOptions::top(10);
        // The first search loads the index or starts the GPU, and is not counted.
        let first = client
            .search(&queries[0], &options, backend, &|| false)
            .await?;
        if let (Backend::Gpu, Some(reason)) = (backend, first.cpu_reason) {
            lines.write().push(format!("WebGPU: {reason}."));
            return Ok(());
        }
        let mut total = 0.0;
        let mut results = Vec::new();
        for query in &queries {
            let answer = client.search(query, &options, backend, &|| false).await?;
            total += answer.milliseconds;
            results.push(answer.results);
        }
        lines
            .write()
            .push(format!("{name}: {:.2} ms a query.", total / QUERIES as f64));
        found.push(results);
    }
    lines.write().push(
        if found[0] == found[1] {
            "Both gave the same results."
        } else {
            "The results differ, which is a bug."
        }
        .to_owned(),
    );
    Ok(())
}
