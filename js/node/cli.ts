#!/usr/bin/env node
/** The `staticseek` command for those without Rust, with the socket and the timer of `--serve` and `--watch`. */

import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";

import type { Session } from "#glue/cli";
import { runCommand } from "./system.js";

const POLL_MS = 250;

async function listen(session: Session): Promise<number | undefined> {
  const server = http.createServer((request, response) => {
    const { host = "", range = "" } = request.headers;
    const [status, headers, body] = session.respond(request.url ?? "/", host, range) as [number, string[], Uint8Array];
    response.writeHead(status, [...headers, "Content-Length", String(body.length)]).end(body);
  });
  let failure;
  for (const port of session.ports()) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      failure = `cannot serve on port ${port}: ${(error as Error).message}`;
    }
  }
  if (failure) {
    console.error(`error: ${failure}`);
    process.exit(1);
  }
  return undefined;
}

const outcome = runCommand(process.argv.slice(2));
if (typeof outcome === "number") {
  process.exitCode = outcome;
} else {
  outcome.announce(await listen(outcome));
  setInterval(() => outcome.poll(), POLL_MS);
}
