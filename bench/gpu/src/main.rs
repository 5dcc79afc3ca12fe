//! Runs the shader and its host code, as browsers get them, on this machine's adapter. It checks
//! each result against the CPU's, and prints the times of both.

mod input;
mod measure;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use staticseek_core::limits::LINEAR_TEXT_BYTES;

use crate::input::Input;
use crate::measure::{Gpu, Times};

/// Checks and times the search of a linear index on the GPU, against the CPU.
#[derive(Parser)]
struct Arguments {
    /// A JSON array of {title, text}, which is repeated to each size. By default, made-up text
    #[arg(requires = "queries")]
    corpus: Option<PathBuf>,
    /// A JSON object with the lists `words` and `typos`
    queries: Option<PathBuf>,
    /// The sizes of text
    #[arg(long, value_delimiter = ',', default_value = "4,40,250")]
    megabytes: Vec<f64>,
    /// How often to time the queries
    #[arg(long, default_value = "5")]
    passes: NonZeroUsize,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let most = (LINEAR_TEXT_BYTES / 1_000_000) as f64;
    let fits = |&megabytes: &f64| megabytes > 0.0 && megabytes <= most;
    ensure!(
        arguments.megabytes.iter().all(fits),
        "--megabytes takes sizes above 0 and up to {most}"
    );
    let input = match arguments.corpus.zip(arguments.queries) {
        Some((corpus, queries)) => Input::read(&corpus, &queries)?,
        None => Input::made_up(),
    };
    let adapter = adapter()?;
    let about = adapter.get_info();
    println!(
        "{} ({:?}), through {} with {} {}\n",
        about.name, about.device_type, about.backend, about.driver, about.driver_info
    );

    println!(
        "| Text MB | Upload ms | Query | CPU ms | GPU ms | Of which the scan | Times faster |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for megabytes in arguments.megabytes {
        let index = input.index((megabytes * 1e6) as usize)?;
        let runtime = Gpu::start(&adapter, &index)?;
        for (kind, queries) in input.queries() {
            let Times { cpu, gpu, scan } =
                runtime.compare(&index, &queries, arguments.passes.get())?;
            println!(
                "| {megabytes} | {:.1} | {kind} | {cpu:.2} | {gpu:.2} | {scan:.2} | {:.2} |",
                runtime.upload,
                cpu / gpu
            );
        }
    }
    println!("\nEvery result was the same on both.");
    Ok(())
}

fn adapter() -> Result<wgpu::Adapter> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::HighPerformance,
        ..Default::default()
    };
    pollster::block_on(instance.request_adapter(&options))
        .context("there is no adapter: install your GPU's Vulkan driver, or Mesa's for the CPU")
}
