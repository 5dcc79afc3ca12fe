/** Loads the wasm that holds wgpu. Any failure leaves the search to the CPU. */

import init, { Device } from "#glue/gpu";

let loading: Promise<unknown> | undefined;

export async function open(): Promise<Device | undefined> {
  loading ??= fetch(new URL("./static-seek-gpu.wasm", import.meta.url))
    .then((response) => response.arrayBuffer())
    .then((bytes) => init({ module_or_path: bytes }));
  await loading;
  return Device.open();
}
