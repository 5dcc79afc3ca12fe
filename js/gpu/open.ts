/** The engine's way to WebGPU, whose code is fetched only once there is an adapter to use. */

import type { Scanner } from "#glue/gpu";

export async function openScanner(symbols: number): Promise<Scanner | undefined> {
  return (await import("./scanner.js")).open(symbols);
}
