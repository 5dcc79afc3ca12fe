/** The `staticseek` command as wasm, on Node's files. */

import fs from "node:fs";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";

import { initSync, run, type Session } from "#glue/cli";
import { modelHost } from "./meaning.js";

/** The wasm knows only forward slashes, which Windows accepts too. */
export const portable = (path: string): string => (process.platform === "win32" ? path.replaceAll("\\", "/") : path);
export const beside = (name: string): string => portable(fileURLToPath(new URL(name, import.meta.url)));

const sleep = (seconds: number): void =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);

/** Repeats a call on a pipe for as long as the other end is not ready. */
function blocking<T>(call: () => T): T {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      sleep(0.005);
    }
  }
}

/** As `Message` in `staticseek-cli`. */
export type MessageKind = "summary" | "nextStep" | "progress" | "warning" | "error";

const SYSTEM = {
  read(path: string): Uint8Array {
    if (!fs.statSync(path).isFile()) throw new Error("this is not a plain file");
    return fs.readFileSync(path);
  },
  size: (path: string): number => fs.statSync(path).size,
  readNamed: (path: string): Uint8Array => fs.readFileSync(path),
  readStdin(): Uint8Array {
    const chunks = [] as Buffer[];
    const buffer = Buffer.alloc(1 << 16);
    for (let size; (size = blocking(() => fs.readSync(0, buffer))) > 0;)
      chunks.push(Buffer.from(buffer.subarray(0, size)));
    return Buffer.concat(chunks);
  },
  list: (path: string): string[] => fs.readdirSync(path),
  isFolder: (path: string): boolean => fs.existsSync(path) && fs.statSync(path).isDirectory(),
  resolve: (path: string): string => portable(fs.realpathSync(path)),
  createFolder: (path: string): void => void fs.mkdirSync(path, { recursive: true }),
  write: (path: string, bytes: Uint8Array): void => fs.writeFileSync(path, bytes),
  rename: (from: string, to: string): void => fs.renameSync(from, to),
  remove: (path: string): void => fs.unlinkSync(path),
  print(descriptor: number, text: string): void {
    const bytes = Buffer.from(text);
    try {
      for (let at = 0; at < bytes.length;) at += blocking(() => fs.writeSync(descriptor, bytes, at));
    } catch {
      // A reader that has seen enough, such as `head`, is no failure.
    }
  },
  note: ((): void => {}) as (kind: MessageKind, text: string) => void,
  isTerminal: (descriptor: number): boolean => isatty(descriptor) && !process.env.NO_COLOR,
  seconds: (): number => performance.now() / 1000,
  sleep,
  stamp(path: string): string {
    const { size, mtimeMs } = fs.statSync(path);
    return `${size} ${mtimeMs}`;
  },
  elementNames: (): string[] =>
    fs.readdirSync(beside(".")).filter((name) => /^static-seek(?!-page).*\.(js|wasm|txt)$/.test(name)),
  elementFile: (name: string): Uint8Array => fs.readFileSync(beside(name)),
  variable: (name: string): string | undefined => process.env[name],
  modelHost,
};

let loaded = false;

/** Returns the exit code, or the session of `--serve` or `--watch`. */
export function runCommand(
  args: string[],
  streams: Partial<Pick<typeof SYSTEM, "readStdin" | "print" | "note" | "isTerminal">> = {},
): number | Session {
  Object.assign(globalThis, { staticseekSystem: { ...SYSTEM, ...streams } });
  if (!loaded) initSync({ module: fs.readFileSync(beside("cli.wasm")) });
  loaded = true;
  return run(["staticseek", ...args.map(portable)]) as number | Session;
}
