//! Takes a query for several indexes, and gives one answer from them all.

use std::cell::Cell;
use std::rc::Rc;

use staticseek_core::host::Pending;
use staticseek_core::{Error, ErrorKind, IndexSource, Result, Results, SearchOptions, on_demand};

use crate::race::Race;
use crate::{Answer, Backend, Client};

/// How long the first index to answer waits for the others before it is shown; and how much longer
/// a caller who gets only one answer waits for an index that has sent nothing.
const GRACE_MS: u32 = 250;
const PATIENCE_MS: u32 = 1500;

type Merge = fn(Vec<(IndexSource, Result<Results>)>, &SearchOptions) -> Result<Results>;

/// Clients whose results are ranked as one list. It fails only if all of them do; otherwise
/// [`Results::failed`] names those that did, and the next search tries them again.
pub struct Group {
    members: Vec<(IndexSource, Client)>,
    /// Whether the last search went on without a silent index, as the next then does at once.
    gave_up: Cell<bool>,
}

impl Group {
    /// `progress` is told the share that has loaded, of whichever index has just moved.
    pub fn new(sources: &[IndexSource], progress: impl Fn(f32) + 'static) -> Self {
        let progress = Rc::new(progress);
        let member = |source: &IndexSource| {
            let progress = progress.clone();
            (
                source.clone(),
                Client::new(&source.url, move |share| progress(share)),
            )
        };
        Self {
            members: sources.iter().map(member).collect(),
            gave_up: false.into(),
        }
    }

    /// Whether a search can give results without loading.
    pub fn is_loaded(&self) -> bool {
        self.members.iter().any(|(_, client)| client.is_loaded())
    }

    /// As [`Client::is_due`], for any of them.
    pub fn is_due(&self) -> bool {
        self.members.iter().any(|(_, client)| client.is_due())
    }

    /// As [`Client::expire`].
    pub fn expire(&self) {
        self.members.iter().for_each(|(_, client)| client.expire());
    }

    /// As [`Client::load`]. Once one index has loaded, the others go on by themselves.
    pub async fn load(&self) -> Result<()> {
        let mut race = Race::new(self.loads());
        race.until(|loads| loads.iter().flatten().any(Result::is_ok))
            .await;
        race.wait(GRACE_MS).await;
        race.outputs
            .into_iter()
            .flatten()
            .reduce(Result::or)
            .unwrap_or(Ok(()))
    }

    /// An `async fn` is compiled again in each crate that calls it. These boxes are compiled once.
    #[inline(never)]
    fn loads(&self) -> Vec<Pending<'_, Result<()>>> {
        self.members
            .iter()
            .map(|(_, client)| Box::pin(client.load()) as Pending<_>)
            .collect()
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
        for (source, client) in &self.members {
            let mut options = options.clone();
            options.weight = Some(source.weight);
            options.to_merge = self.members.len() > 1;
            searches.push(Box::pin(async move {
                client.search(query, &options, backend, cancelled).await
            }));
        }
        searches
    }

    /// As [`Client::make_way`].
    pub fn make_way(&self) {
        self.members
            .iter()
            .for_each(|(_, client)| client.make_way());
    }

    /// As [`Client::close`].
    pub fn close(&self) {
        self.members.iter().for_each(|(_, client)| client.close());
    }

    /// As [`Client::search`]. The results of one index with no label are left as they are. An index
    /// that is still silent well after another has answered counts as failed, and goes on loading.
    pub async fn search(
        &self,
        query: &str,
        options: &SearchOptions,
        backend: Backend,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Answer> {
        self.search_in_steps(query, options, backend, cancelled, None)
            .await
    }

    /// As [`Self::search`]; but given `early`, this waits for every index, and meanwhile gives that
    /// what the others have found.
    pub async fn search_in_steps(
        &self,
        query: &str,
        options: &SearchOptions,
        backend: Backend,
        cancelled: &dyn Fn() -> bool,
        early: Option<&dyn Fn(Answer)>,
    ) -> Result<Answer> {
        let mut race = Race::new(self.searches(query, options, backend, cancelled));
        race.until(|answers| answers.iter().flatten().any(Result::is_ok))
            .await;
        if matches!(&self.members[..], [(source, _)] if source.label.is_empty())
            && let Some(answer) = race.outputs[0].take()
        {
            return answer;
        }
        race.wait(GRACE_MS).await;
        let is_silent = |race: &Race<_>| {
            self.members
                .iter()
                .zip(&race.outputs)
                .all(|((_, client), answer)| answer.is_some() || client.is_silent())
        };
        match early {
            Some(early) if !race.is_over() => {
                self.merge(&race.outputs, options).await.map_or((), early)
            }
            None if !self.gave_up.get() => race.wait(PATIENCE_MS).await,
            _ => {}
        }
        self.gave_up
            .set(early.is_none() && !race.is_over() && is_silent(&race));
        if !self.gave_up.get() {
            race.until(|_| false).await;
        }
        self.merge(&race.outputs, options).await
    }

    async fn merge(
        &self,
        answers: &[Option<Result<Answer>>],
        options: &SearchOptions,
    ) -> Result<Answer> {
        let answered = || answers.iter().flatten().flatten();
        // An index that used the GPU speaks for them all, or else the first.
        let (backend, cpu_reason) = answered()
            .min_by_key(|answer| answer.backend != Backend::Gpu)
            .map_or((Backend::Cpu, None), |answer| {
                (answer.backend, answer.cpu_reason)
            });
        let milliseconds = answered()
            .map(|answer| answer.milliseconds)
            .fold(0.0, f64::max);
        let results = |source: &IndexSource, answer: &Option<Result<Answer>>| match answer {
            Some(answer) => answer
                .as_ref()
                .map(|answer| answer.results.clone())
                .map_err(Error::clone),
            None => Err(Error::new(ErrorKind::Fetch, "it has not answered yet").at(&source.url)),
        };
        let answers = self
            .members
            .iter()
            .zip(answers)
            .map(|((source, _), answer)| (source.clone(), results(source, answer)));
        let merge = on_demand!(several: Merge = Results::merge).await?;
        Ok(Answer {
            results: merge(answers.collect(), options)?,
            backend,
            cpu_reason,
            milliseconds,
        })
    }
}

impl From<Client> for Group {
    fn from(client: Client) -> Self {
        Self {
            members: vec![(IndexSource::new(""), client)],
            gave_up: false.into(),
        }
    }
}
