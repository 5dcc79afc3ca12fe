//! Gives the command a network and a runtime for `--meaning`, as a `ModelHost`.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use staticseek_cli::{Embedder, ModelHost};
use staticseek_model::{Model, THESAURUS};
use ureq::Agent;
use ureq::tls::{Certificate, TlsConfig};

pub struct Host;

impl ModelHost for Host {
    fn download(&self, url: &str, most_bytes: usize, patience_seconds: u32) -> io::Result<Vec<u8>> {
        let patience = Some(Duration::from_secs(patience_seconds.into()));
        let config = Agent::config_builder()
            .tls_config(tls())
            .timeout_connect(patience)
            .timeout_per_read(patience);
        let get = || {
            let body = config.build().new_agent().get(url).call()?.into_body();
            // A body that reaches the limit is refused.
            let limit = most_bytes as u64 + 1;
            body.into_with_config().limit(limit).read_to_vec()
        };
        get().map_err(io::Error::other)
    }

    fn load(&self, onnx: Vec<u8>, tokenizer: &str) -> io::Result<Box<dyn Embedder>> {
        let model = Model::load(onnx, tokenizer).map_err(with_causes)?;
        Ok(Box::new(Loaded(model)))
    }
}

/// With the system's certificates, since a company's proxy may have its own.
fn tls() -> TlsConfig {
    let certificates = rustls_native_certs::load_native_certs().certs;
    let roots = certificates
        .iter()
        .map(|der| Certificate::from_der(der).to_owned());
    #[allow(
        deprecated,
        reason = "it is not post-quantum, but the files are public and are checked by their hashes"
    )]
    let ring = rustls::crypto::ring::default_provider();
    TlsConfig::builder()
        .root_certs(roots.into())
        .unversioned_rustls_crypto_provider(Arc::new(ring))
        .build()
}

fn with_causes(error: anyhow::Error) -> io::Error {
    io::Error::other(format!("{error:#}"))
}

struct Loaded(Model);

impl Embedder for Loaded {
    fn words(&self) -> io::Result<Vec<String>> {
        Ok(self.0.words())
    }

    fn thesaurus(&self) -> io::Result<String> {
        Ok(THESAURUS.to_owned())
    }

    fn embed(&self, texts: &[String], batch: usize) -> io::Result<Vec<Vec<f32>>> {
        self.0.embed(texts, batch).map_err(with_causes)
    }

    fn cores(&self) -> usize {
        rayon::current_num_threads()
    }
}
