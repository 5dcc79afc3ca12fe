//! Takes an index and queries, and gives the time that each back end takes over them.

use std::cell::Cell;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use pollster::block_on;
use staticseek_core::host::{Marks, Pending, ScanTerm};
use staticseek_core::{Index, Results, Runtime, SearchOptions};
use staticseek_gpu::Scanner;

/// Milliseconds for a query: the mean of a pass over them all, in the median pass.
pub struct Times {
    pub cpu: f64,
    pub gpu: f64,
    /// The share of `gpu` from handing over the terms to having their marks.
    pub scan: f64,
}

/// A runtime that scans on the GPU.
pub struct Gpu {
    scanner: Scanner,
    /// Milliseconds that the text took to arrive.
    pub upload: f64,
    scanning: Cell<Duration>,
    has_failed: Cell<bool>,
}

impl Gpu {
    pub fn start(adapter: &wgpu::Adapter, index: &Index) -> Result<Self> {
        let planes = index.planes().context("the index is not linear")?;
        let scanner = block_on(Scanner::open(adapter, planes.low.len()))
            .context("the adapter gives no device")?;
        let started = Instant::now();
        for (start, piece) in planes.pieces() {
            scanner.write(start, piece);
        }
        ensure!(block_on(scanner.catch_up()), "the device was lost");
        Ok(Self {
            scanner,
            upload: milliseconds(started.elapsed()),
            scanning: Cell::default(),
            has_failed: Cell::default(),
        })
    }

    /// Fails if any result differs from the CPU's. The two take turns, after a pass to warm up.
    pub fn compare(&self, index: &Index, queries: &[String], passes: usize) -> Result<Times> {
        let mut times = Vec::new();
        for _ in 0..=passes {
            let (expected, cpu) = search_each(index, &(), queries)?;
            let (found, gpu) = search_each(index, self, queries)?;
            ensure!(!self.has_failed.get(), "the shader did not answer");
            for ((query, expected), found) in queries.iter().zip(expected).zip(found) {
                ensure!(found == expected, "the GPU and the CPU differ on `{query}`");
            }
            times.push([cpu, gpu, self.scanning.take()]);
        }
        let [cpu, gpu, scan] = [0, 1, 2].map(|column| {
            let mut times: Vec<Duration> = times[1..].iter().map(|pass| pass[column]).collect();
            times.sort();
            milliseconds(times[times.len() / 2]) / queries.len() as f64
        });
        Ok(Times { cpu, gpu, scan })
    }
}

impl Runtime for Gpu {
    fn scan<'a>(&'a self, terms: &'a [ScanTerm]) -> Pending<'a, Option<Vec<Marks>>> {
        Box::pin(async {
            let started = Instant::now();
            let rows = self.scanner.scan(terms).await;
            self.scanning.update(|so_far| so_far + started.elapsed());
            self.has_failed.update(|failed| failed || rows.is_none());
            rows
        })
    }
}

/// Whole searches, for the top ten with their snippets.
fn search_each(
    index: &Index,
    runtime: &dyn Runtime,
    queries: &[String],
) -> Result<(Vec<Results>, Duration)> {
    let options = SearchOptions::top(10);
    let search = |query: &String| block_on(index.search_on(runtime, query, &options));
    let started = Instant::now();
    let results = queries.iter().map(search).collect::<Result<_, _>>()?;
    Ok((results, started.elapsed()))
}

fn milliseconds(duration: Duration) -> f64 {
    duration.as_secs_f64() * 1000.0
}
