//! Several indexes, searched as one.

use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use staticseek_core::host::Pending;
use staticseek_core::{IndexSource, Result, Results, SearchOptions, on_demand};

use crate::{Answer, Backend, Client};

type Merge = fn(Vec<(IndexSource, Result<Results>)>, &SearchOptions) -> Result<Results>;

/// Clients whose results are ranked as one list. It fails only if all of them do; otherwise
/// [`Results::failed`] names those that did, and the next search tries them again.
pub struct Group(Vec<(IndexSource, Client)>);

impl Group {
    /// `progress` is told the share that has loaded, of whichever index has just moved.
    pub fn new(sources: &[IndexSource], progress: impl Fn(f32) + 'static) -> Self {
        let progress = Rc::new(progress);
        let member = |source: &IndexSource| {
            let progress = progress.clone();
            (source.clone(), Client::new(&source.url, move |share| progress(share)))
        };
        Self(sources.iter().map(member).collect())
    }

    /// Whether a search can give results without loading.
    pub fn is_loaded(&self) -> bool {
        self.0.iter().any(|(_, client)| client.is_loaded())
    }

    /// As [`Client::load`].
    pub async fn load(&self) -> Result<()> {
        all(self.loads()).await.into_iter().reduce(Result::or).unwrap_or(Ok(()))
    }

    /// An `async fn` is compiled again in each crate that calls it. These boxes are compiled once.
    #[inline(never)]
    fn loads(&self) -> Vec<Pending<'_, Result<()>>> {
        self.0.iter().map(|(_, client)| Box::pin(client.load()) as Pending<_>).collect()
    }

    #[inline(never)]
    fn searches<'a>(
        &'a self,
        query: &'a str,
        options: &SearchOptions,
        backend: Backend,
        cancelled: &'a dyn Fn() -> bool,
    ) -> Vec<Pending<'a, Result<Answer>>> {
        let mut searches: Vec<Pending<Result<Answer>>> = Vec::new();
        for (source, client) in &self.0 {
            let mut options = options.clone();
            options.weight = Some(source.weight);
            searches.push(Box::pin(async move { client.search(query, &options, backend, cancelled).await }));
        }
        searches
    }

    /// As [`Client::close`].
    pub fn close(&self) {
        self.0.iter().for_each(|(_, client)| client.close());
    }

    /// As [`Client::search`]. The results of one index with no label are left as they are.
    pub async fn search(
        &self,
        query: &str,
        options: &SearchOptions,
        backend: Backend,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Answer> {
        let mut answers = all(self.searches(query, options, backend, cancelled)).await;
        if matches!(&self.0[..], [(source, _)] if source.label.is_empty()) {
            return answers.remove(0);
        }
        let answered = || answers.iter().flatten();
        let backend =
            answered().map(|answer| answer.backend).find(|&used| used == Backend::Gpu).unwrap_or(Backend::Cpu);
        let milliseconds = answered().map(|answer| answer.milliseconds).fold(0.0, f64::max);
        let answers = self
            .0
            .iter()
            .zip(answers)
            .map(|((source, _), answer)| (source.clone(), answer.map(|answer| answer.results)));
        let merge = on_demand!(several: Merge = Results::merge).await?;
        Ok(Answer { results: merge(answers.collect(), options)?, backend, milliseconds })
    }
}

impl From<Client> for Group {
    fn from(client: Client) -> Self {
        Self(vec![(IndexSource::new(""), client)])
    }
}

/// Runs futures side by side.
async fn all<T>(mut futures: Vec<Pending<'_, T>>) -> Vec<T> {
    let mut outputs: Vec<Option<T>> = futures.iter().map(|_| None).collect();
    poll_fn(|context| {
        for (future, output) in futures.iter_mut().zip(&mut outputs).filter(|(_, output)| output.is_none()) {
            if let Poll::Ready(ready) = future.as_mut().poll(context) {
                *output = Some(ready);
            }
        }
        if outputs.iter().all(Option::is_some) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
    outputs.into_iter().flatten().collect()
}
