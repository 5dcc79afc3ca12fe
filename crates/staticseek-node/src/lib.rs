//! The command line on Node's file system, which `js/node/system.ts` provides as `staticseekSystem`.

mod meaning;
mod thrown;

use std::io;
use std::path::{Path, PathBuf};

use js_sys::{Array, Uint8Array};
use staticseek_cli::{FileSystem, Message, ModelHost, Outcome, Response, Stream, System};
use thrown::io;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = staticseekSystem)]
extern "C" {
    #[wasm_bindgen(catch)]
    fn read(path: &str) -> Result<Vec<u8>, js_sys::Error>;
    #[wasm_bindgen(catch)]
    fn size(path: &str) -> Result<f64, js_sys::Error>;
    #[wasm_bindgen(catch, js_name = readNamed)]
    fn read_named(path: &str) -> Result<Vec<u8>, js_sys::Error>;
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
    fn note(kind: &str, text: &str);
    #[wasm_bindgen(js_name = isTerminal)]
    fn is_terminal(descriptor: u8) -> bool;
    fn seconds() -> f64;
    fn sleep(seconds: f64);
    #[wasm_bindgen(catch)]
    fn stamp(path: &str) -> Result<String, js_sys::Error>;
    #[wasm_bindgen(js_name = elementNames)]
    fn element_names() -> Vec<String>;
    #[wasm_bindgen(catch, js_name = elementFile)]
    fn element_file(name: &str) -> Result<Vec<u8>, js_sys::Error>;
    fn variable(name: &str) -> Option<String>;
}

struct Node;

impl FileSystem for Node {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        io(read(&path.to_string_lossy()))
    }

    fn size(&self, path: &Path) -> io::Result<u64> {
        io(size(&path.to_string_lossy())).map(|bytes| bytes as u64)
    }

    fn read_named(&self, path: &Path) -> io::Result<Vec<u8>> {
        io(read_named(&path.to_string_lossy()))
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        io(read_stdin())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(io(list(&folder.to_string_lossy()))?
            .iter()
            .map(|name| folder.join(name))
            .collect())
    }

    fn is_folder(&self, path: &Path) -> bool {
        is_folder(&path.to_string_lossy())
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        io(resolve(&path.to_string_lossy())).map(PathBuf::from)
    }

    fn unix_time(&self) -> f64 {
        js_sys::Date::now() / 1000.0
    }
}

impl System for Node {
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

    fn note(&self, message: Message, text: &str) {
        let kind = match message {
            Message::Summary => "summary",
            Message::NextStep => "nextStep",
            Message::Progress => "progress",
            Message::Warning => "warning",
            Message::Error => "error",
        };
        note(kind, text);
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        is_terminal(stream as u8)
    }

    fn seconds(&self) -> f64 {
        seconds()
    }

    fn sleep(&self, seconds: f64) {
        sleep(seconds);
    }

    fn stamp(&self, path: &Path) -> io::Result<String> {
        io(stamp(&path.to_string_lossy()))
    }

    fn element_names(&self) -> Vec<String> {
        element_names()
    }

    fn element_file(&self, name: &str) -> io::Result<Vec<u8>> {
        io(element_file(name))
    }

    fn variable(&self, name: &str) -> Option<String> {
        variable(name)
    }

    fn model_host(&self) -> io::Result<Box<dyn ModelHost>> {
        Ok(Box::new(meaning::Host(io(meaning::package())?)))
    }
}

/// Runs the command. Returns its exit code, or else the session of `--serve` or `--watch`.
#[wasm_bindgen]
pub fn run(arguments: Vec<String>) -> JsValue {
    console_error_panic_hook::set_once();
    match staticseek_cli::run(arguments.into_iter().map(Into::into).collect(), &Node) {
        Outcome::Exit(code) => code.into(),
        Outcome::Stay(session) => Session(session).into(),
    }
}

/// The command's session, on Node's files.
#[wasm_bindgen]
pub struct Session(Box<staticseek_cli::Session>);

#[wasm_bindgen]
impl Session {
    /// The ports to try, in order.
    pub fn ports(&self) -> Vec<u16> {
        self.0.ports()
    }

    /// Says what is going on.
    pub fn announce(&self, port: Option<u16>) {
        self.0.announce(port, &Node);
    }

    /// The status, the headers' names and values in turn, and the body.
    pub fn respond(&self, target: &str, host: &str, range: &str) -> Array {
        let Response {
            status,
            headers,
            body,
        } = self.0.respond(target, host, &Node).within(range);
        let headers: Array = headers
            .iter()
            .flat_map(|(name, value)| [*name, value])
            .map(JsValue::from)
            .collect();
        Array::of3(&status.into(), &headers, &Uint8Array::from(&body[..]))
    }

    /// Looks for changes.
    pub fn poll(&mut self) {
        self.0.poll(&Node);
    }
}
