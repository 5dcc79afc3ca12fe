/** Runs other programs, and shows their output only if they fail. */

import { spawn, spawnSync } from "node:child_process";

const QUIET = {
  ASTRO_TELEMETRY_DISABLED: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_UPDATE_NOTIFIER: "1",
  NO_COLOR: "true",
};

function spawnOrThrow(cwd, command, args) {
  const env = { ...process.env, ...QUIET, NODE_TEST_CONTEXT: undefined };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 1e8 });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error ?? ""}${stdout}${stderr}`);
  return { stdout, stderr };
}

export const run = (cwd, command, ...args) => spawnOrThrow(cwd, command, args).stdout;

/** As `run`, with what went to standard error too. */
export const output = (cwd, command, ...args) => Object.values(spawnOrThrow(cwd, command, args)).join("");

/** Starts a server for the length of a test, and resolves to the first local URL that it prints. */
export function serve(context, cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...QUIET, PORT: "0" }, detached: true });
  context.after(() => child.exitCode === null && process.kill(-child.pid));
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec((output += chunk));
      if (url) resolve(url[0]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.on("close", () => reject(new Error(`${command} ended:\n${output}`)));
  });
}
