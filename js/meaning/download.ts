/** Fetches a file of the model. */

/** It fails if the body is longer than `mostBytes`, or if nothing arrives for `patienceSeconds`. */
export async function download(url: string, mostBytes: number, patienceSeconds: number): Promise<Uint8Array> {
  const abort = new AbortController();
  const giveUp = (): void => abort.abort(new Error(`nothing arrived for ${patienceSeconds} seconds`));
  const timer = setTimeout(giveUp, patienceSeconds * 1000);
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok) throw new Error(`http status: ${response.status}`);
    const body = new Uint8Array(mostBytes);
    let size = 0;
    for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
      if (size + chunk.length > mostBytes) throw new Error(`the file is larger than ${mostBytes} bytes`);
      body.set(chunk, size);
      size += chunk.length;
      timer.refresh();
    }
    return body.subarray(0, size);
  } finally {
    clearTimeout(timer);
  }
}
