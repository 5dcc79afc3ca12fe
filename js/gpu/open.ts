/** The engine's way to WebGPU, whose code is fetched only once there is an adapter to use. */

import type { Device } from "#glue/gpu";

export async function openDevice(): Promise<Device | undefined> {
  return (await import("./device.js")).open();
}
