//! The command line on Node's file system, which `js/cli.ts` provides as `staticseekSystem`.

use std::io;
use std::path::{Path, PathBuf};

use staticseek_cli::{Stream, System};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = staticseekSystem)]
extern "C" {
    #[wasm_bindgen(catch)]
    fn read(path: &str) -> Result<Vec<u8>, js_sys::Error>;
    #[wasm_bindgen(catch, js_name = readStdin)]
    fn read_stdin() -> Result<Vec<u8>, js_sys::Error>;
    #[wasm_bindgen(catch)]
    fn list(path: &str) -> Result<Vec<String>, js_sys::Error>;
    #[wasm_bindgen(js_name = isFolder)]
    fn is_folder(path: &str) -> bool;
    #[wasm_bindgen(catch)]
    fn resolve(path: &str) -> Result<String, js_sys::Error>;
    #[wasm_bindgen(catch, js_name = createFolder)]
    fn create_folder(path: &str) -> Result<(), js_sys::Error>;
    #[wasm_bindgen(catch)]
    fn write(path: &str, bytes: &[u8]) -> Result<(), js_sys::Error>;
    #[wasm_bindgen(catch)]
    fn rename(from: &str, to: &str) -> Result<(), js_sys::Error>;
    #[wasm_bindgen(catch)]
    fn remove(path: &str) -> Result<(), js_sys::Error>;
    fn print(descriptor: u8, text: &str);
    #[wasm_bindgen(js_name = isTerminal)]
    fn is_terminal(descriptor: u8) -> bool;
    fn seconds() -> f64;
    #[wasm_bindgen(js_name = elementFiles)]
    fn element_files(languages: Vec<String>) -> Vec<String>;
}

struct Node;

fn io<T>(outcome: Result<T, js_sys::Error>) -> io::Result<T> {
    outcome.map_err(|error| io::Error::other(String::from(error.message())))
}

impl System for Node {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        io(read(&path.to_string_lossy()))
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        io(read_stdin())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(io(list(&folder.to_string_lossy()))?.iter().map(|name| folder.join(name)).collect())
    }

    fn is_folder(&self, path: &Path) -> bool {
        is_folder(&path.to_string_lossy())
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        io(resolve(&path.to_string_lossy())).map(PathBuf::from)
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        io(create_folder(&path.to_string_lossy()))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        io(write(&path.to_string_lossy(), bytes))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        io(rename(&from.to_string_lossy(), &to.to_string_lossy()))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        io(remove(&path.to_string_lossy()))
    }

    fn print(&self, stream: Stream, text: &str) {
        print(stream as u8, text);
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        is_terminal(stream as u8)
    }

    fn unix_time(&self) -> f64 {
        js_sys::Date::now() / 1000.0
    }

    fn seconds(&self) -> f64 {
        seconds()
    }

    fn element_files(&self, languages: &[String]) -> io::Result<Vec<(String, Vec<u8>)>> {
        let file = |path: String| Ok((path.rsplit('/').next().unwrap_or_default().to_owned(), io(read(&path))?));
        element_files(languages.to_vec()).into_iter().map(file).collect()
    }
}

/// Runs the command, and returns its exit code.
#[wasm_bindgen]
pub fn run(arguments: Vec<String>) -> u8 {
    console_error_panic_hook::set_once();
    staticseek_cli::run(arguments.into_iter().map(Into::into).collect(), &Node)
}
