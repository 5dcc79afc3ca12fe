//! The socket and the timer of `--serve` and `--watch`. It takes each request to the session, and
//! writes the answer.

use std::convert::Infallible;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use staticseek_cli::{Session, System};

const POLL: Duration = Duration::from_millis(250);
/// The most that a request's head may hold. The cookies of everything else on localhost come with it.
const HEAD_BYTES: usize = 64 << 10;
const HEADERS: usize = 100;

struct Request {
    stream: TcpStream,
    target: String,
    host: String,
    range: String,
    wants_body: bool,
}

pub fn run(mut session: Session, system: &dyn System) -> Result<Infallible> {
    let (sender, requests) = mpsc::channel();
    let listener = listen(&session.ports())?;
    session.announce(
        listener
            .as_ref()
            .and_then(|listener| Some(listener.local_addr().ok()?.port())),
        system,
    );
    if let Some(listener) = listener {
        let sender = sender.clone();
        thread::spawn(move || accept(&listener, &sender));
    }
    let mut polled = Instant::now();
    loop {
        if let Ok(request) = requests.recv_timeout(POLL) {
            answer(request, &session, system);
        }
        if polled.elapsed() >= POLL {
            session.poll(system);
            polled = Instant::now();
        }
    }
}

fn listen(ports: &[u16]) -> Result<Option<TcpListener>> {
    let mut outcome = Ok(None);
    for &port in ports {
        match TcpListener::bind((Ipv4Addr::LOCALHOST, port)) {
            Ok(listener) => return Ok(Some(listener)),
            Err(error) => outcome = Err(anyhow!("cannot serve on port {port}: {error}")),
        }
    }
    outcome
}

/// A thread for each connection. The pool of `tiny_http` can leave one unread when several open together.
fn accept(listener: &TcpListener, requests: &Sender<Request>) {
    for stream in listener.incoming().flatten() {
        let requests = requests.clone();
        thread::spawn(move || read(stream).map(|request| requests.send(request)));
    }
}

/// Gives nothing if the connection ends first, or does not speak HTTP.
fn read(mut stream: TcpStream) -> Option<Request> {
    let mut head = vec![0; HEAD_BYTES];
    let mut length = 0;
    loop {
        length += stream
            .read(&mut head[length..])
            .ok()
            .filter(|&read| read > 0)?;
        let mut headers = [httparse::EMPTY_HEADER; HEADERS];
        let mut parsed = httparse::Request::new(&mut headers);
        if parsed.parse(&head[..length]).ok()?.is_complete() {
            let header = |name: &str| {
                let found = parsed
                    .headers
                    .iter()
                    .find(|header| header.name.eq_ignore_ascii_case(name));
                String::from_utf8_lossy(found.map_or(&[], |header| header.value)).into_owned()
            };
            return Some(Request {
                stream,
                target: parsed.path?.into(),
                host: header("host"),
                range: header("range"),
                wants_body: parsed.method? != "HEAD",
            });
        }
    }
}

fn answer(
    Request {
        mut stream,
        target,
        host,
        range,
        wants_body,
    }: Request,
    session: &Session,
    system: &dyn System,
) {
    let answer = session.respond(&target, &host, system).within(&range);
    let mut head = format!(
        "HTTP/1.1 {} \r\nConnection: close\r\nContent-Length: {}\r\n",
        answer.status,
        answer.body.len()
    );
    for (name, value) in answer
        .headers
        .iter()
        .filter(|(_, value)| !value.contains(char::is_control))
    {
        head.extend([name, ": ", value, "\r\n"]);
    }
    head.push_str("\r\n");
    // A browser that stops reading, as it does with a video, must not hold up the others.
    thread::spawn(move || -> io::Result<()> {
        stream.write_all(head.as_bytes())?;
        stream.write_all(if wants_body { &answer.body } else { &[] })
    });
}
