//! The socket and the timer of `--serve` and `--watch`. It takes each request to the session, and
//! sends the answer.

use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use staticseek_cli::{Session, System};
use tiny_http::{Header, Request, Response, Server};

const POLL: Duration = Duration::from_millis(250);

pub fn run(mut session: Session, system: &dyn System) -> Result<Infallible> {
    let server = listen(&session.ports())?;
    let address = server
        .as_ref()
        .and_then(|server| server.server_addr().to_ip());
    session.announce(address.map(|address| address.port()), system);
    let mut polled = Instant::now();
    loop {
        match &server {
            Some(server) => {
                if let Some(request) = server.recv_timeout(POLL)? {
                    answer(request, &session, system);
                }
            }
            None => thread::sleep(POLL),
        }
        if polled.elapsed() >= POLL {
            session.poll(system);
            polled = Instant::now();
        }
    }
}

fn listen(ports: &[u16]) -> Result<Option<Server>> {
    let mut outcome = Ok(None);
    for &port in ports {
        match Server::http((Ipv4Addr::LOCALHOST, port)) {
            Ok(server) => return Ok(Some(server)),
            Err(error) => outcome = Err(anyhow!("cannot serve on port {port}: {error}")),
        }
    }
    outcome
}

fn answer(request: Request, session: &Session, system: &dyn System) {
    let header = |name| {
        let found = request
            .headers()
            .iter()
            .find(|header| header.field.equiv(name));
        found.map_or("", |header| header.value.as_str())
    };
    let answer = session
        .respond(request.url(), header("host"), system)
        .within(header("range"));
    // A video needs its length, which a reply in chunks would not give.
    let mut response = Response::from_data(answer.body)
        .with_status_code(answer.status)
        .with_chunked_threshold(usize::MAX);
    for header in answer
        .headers
        .into_iter()
        .flat_map(|(name, value)| Header::from_bytes(name, value))
    {
        response.add_header(header);
    }
    // A browser that stops reading, as it does with a video, must not hold up the others.
    thread::spawn(move || request.respond(response));
}
