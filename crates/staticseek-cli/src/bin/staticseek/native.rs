//! Gives the command the operating system's files and terminal, as a `System`.

use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use std::{env, fs, thread};

use staticseek_cli::{FileSystem, Stream, System};

/// The element's files, if `build.rs` was told where they are.
const ELEMENT: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/element.rs"));

pub struct Native {
    pub started: Instant,
}

impl FileSystem for Native {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("this is not a plain file"));
        }
        fs::read(path)
    }

    fn size(&self, path: &Path) -> io::Result<u64> {
        Ok(fs::metadata(path)?.len())
    }

    fn read_named(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect()
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn unix_time(&self) -> f64 {
        SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default()
            .as_secs_f64()
    }
}

impl System for Native {
    fn create_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        fs::write(path, bytes)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn print(&self, stream: Stream, text: &str) {
        // A reader that has seen enough, such as `head`, is no failure.
        let _ = match stream {
            Stream::Output => io::stdout().write_all(text.as_bytes()),
            Stream::Errors => io::stderr().write_all(text.as_bytes()),
        };
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        let plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        !plain
            && if stream == Stream::Output {
                io::stdout().is_terminal()
            } else {
                io::stderr().is_terminal()
            }
    }

    fn stamp(&self, path: &Path) -> io::Result<String> {
        let metadata = fs::metadata(path)?;
        Ok(format!("{} {:?}", metadata.len(), metadata.modified()?))
    }

    fn element_names(&self) -> Vec<String> {
        ELEMENT.iter().map(|&(name, _)| name.to_owned()).collect()
    }

    fn element_file(&self, name: &str) -> io::Result<Vec<u8>> {
        let found = ELEMENT.iter().find(|&&(known, _)| known == name);
        found
            .map(|(_, bytes)| bytes.to_vec())
            .ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    /// The npm package where it is installed, and where a checkout builds it beside `target/release/`.
    fn element_folders(&self) -> Vec<PathBuf> {
        let in_checkout = env::current_exe()
            .ok()
            .and_then(|program| Some(program.ancestors().nth(3)?.join("pkg")));
        in_checkout
            .into_iter()
            .chain(["node_modules/leptos-staticseek".into()])
            .collect()
    }

    fn variable(&self, name: &str) -> Option<String> {
        env::var(name).ok()
    }

    #[cfg(all(feature = "meaning", not(target_family = "wasm")))]
    fn model_host(&self) -> io::Result<Box<dyn staticseek_cli::ModelHost>> {
        Ok(Box::new(crate::meaning::Host))
    }

    fn sleep(&self, seconds: f64) {
        thread::sleep(Duration::from_secs_f64(seconds));
    }

    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }
}
