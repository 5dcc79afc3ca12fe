//! Gives the files of a model: from the folder that the user names, or else those of the usual model,
//! which are downloaded once.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use sha2::{Digest, Sha256};

use super::ModelHost;
use super::storage::{cache_folder, write_whole};
use crate::{Message, System, terminal};

const HUB: &str = "https://huggingface.co";
const REPOSITORY: &str = "Xenova/all-MiniLM-L6-v2";
const REVISION: &str = "751bff37182d3f1213fa05d7196b954e230abad9";
const LICENCE: &str = "Apache-2.0";
const ONNX: Pinned = Pinned {
    path: "onnx/model_quantized.onnx",
    bytes: 22_972_370,
    sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
};
const TOKENIZER: Pinned = Pinned {
    path: "tokenizer.json",
    bytes: 711_661,
    sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
};
/// Where a repository that has no quantised model has its only one.
const OTHER_ONNX: &str = "onnx/model.onnx";
const PATIENCE_SECONDS: u32 = 30;

/// A file of the usual model.
struct Pinned {
    path: &'static str,
    bytes: usize,
    sha256: &'static str,
}

pub(super) struct ModelFiles {
    pub onnx: Vec<u8>,
    pub tokenizer: String,
    /// For people: the folder, or the repository.
    pub origin: String,
}

fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

impl ModelFiles {
    pub fn in_folder(folder: &Path, system: &dyn System) -> Result<Self> {
        let read = |name: &str| {
            let path = folder.join(name);
            system.read(&path).with_context(|| {
                format!(
                    "{}: cannot read this file of --meaning-model",
                    path.display()
                )
            })
        };
        let onnx = match read(ONNX.path) {
            // A model with a few bytes changed would load, and give worse results without a word.
            Ok(onnx) if onnx.len() == ONNX.bytes && sha256(&onnx) != ONNX.sha256 => bail!(
                "{} is damaged: it has the size of {REPOSITORY}, but not its SHA-256. \
                 If it is another model, rename it to {OTHER_ONNX}",
                folder.join(ONNX.path).display()
            ),
            Ok(onnx) => onnx,
            Err(error) => read(OTHER_ONNX).map_err(|_| error)?,
        };
        Self::new(onnx, read(TOKENIZER.path)?, folder.display().to_string())
    }

    pub fn usual(system: &dyn System, host: &dyn ModelHost) -> Result<Self> {
        let cache = cache_folder(system)
            .context("there is no home folder to keep the model in: set STATICSEEK_CACHE")?;
        let folder = cache.join("models").join(REPOSITORY).join(REVISION);
        let kept = [&ONNX, &TOKENIZER].map(|file| file.kept_in(&folder, system));
        if let [Some(onnx), Some(tokenizer)] = kept {
            return Self::new(onnx, tokenizer, REPOSITORY.to_owned());
        }

        let announcement = format!(
            "Downloading the model {REPOSITORY} ({}, under {LICENCE}) to {}\n",
            terminal::size(ONNX.bytes + TOKENIZER.bytes),
            folder.display()
        );
        terminal::say(system, Message::Progress, &announcement);
        let onnx = ONNX.download(&folder, system, host)?;
        let tokenizer = TOKENIZER.download(&folder, system, host)?;
        let done = format!("Downloaded revision {REVISION}, and checked its SHA-256\n");
        terminal::say(system, Message::Progress, &done);
        Self::new(onnx, tokenizer, REPOSITORY.to_owned())
    }

    fn new(onnx: Vec<u8>, tokenizer: Vec<u8>, origin: String) -> Result<Self> {
        let tokenizer = String::from_utf8(tokenizer)
            .map_err(|_| anyhow!("{origin}: {} is not UTF-8", TOKENIZER.path))?;
        Ok(Self {
            onnx,
            tokenizer,
            origin,
        })
    }
}

impl Pinned {
    /// `None` if it has to be downloaded.
    fn kept_in(&self, folder: &Path, system: &dyn System) -> Option<Vec<u8>> {
        let path = folder.join(self.path);
        let bytes = system.read(&path).ok()?;
        if sha256(&bytes) != self.sha256 {
            let message = format!("{} is damaged: its SHA-256 is wrong", path.display());
            terminal::warn(system, &message);
            return None;
        }
        Some(bytes)
    }

    fn download(
        &self,
        folder: &Path,
        system: &dyn System,
        host: &dyn ModelHost,
    ) -> Result<Vec<u8>> {
        // The variables that Hugging Face's own clients go by.
        let variable = |name: &str| system.variable(name).filter(|value| !value.is_empty());
        let hub = variable("HF_ENDPOINT").unwrap_or_else(|| HUB.to_owned());
        let is_offline = variable("HF_HUB_OFFLINE")
            .is_some_and(|value| ["1", "on", "yes", "true"].contains(&&*value.to_lowercase()));
        let patience = variable("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|value| value.parse().ok());

        let hub = hub.trim_end_matches('/');
        let url = format!("{hub}/{REPOSITORY}/resolve/{REVISION}/{}", self.path);
        let fetch = || {
            ensure!(!is_offline, "HF_HUB_OFFLINE is set");
            let bytes = host.download(&url, self.bytes, patience.unwrap_or(PATIENCE_SECONDS))?;
            let found = sha256(&bytes);
            ensure!(
                found == self.sha256,
                "what came is damaged: its SHA-256 is {found}, and should be {}",
                self.sha256
            );
            Ok(bytes)
        };
        let bytes = fetch().map_err(|error| {
            anyhow!(
                "cannot download {url}: {error:#}. \
                 Try again, or give a copy of that repository with --meaning-model DIR"
            )
        })?;

        let path = folder.join(self.path);
        write_whole(&path, &bytes, system).with_context(|| {
            format!(
                "{}: cannot write; STATICSEEK_CACHE can name another folder",
                path.display()
            )
        })?;
        Ok(bytes)
    }
}
