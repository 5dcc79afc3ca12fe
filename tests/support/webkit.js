/** WebKitGTK, the nearest thing to Safari on Linux, through its WebDriver. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import net from "node:net";

import { eventually } from "./site.js";

export const KEYS = { down: "\uE015", enter: "\uE007" };

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const send = async (method, path, body) => {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await eventually(async () => (await send("GET", "/status")).ready, true);
  const { sessionId } = await send("POST", "/session", { capabilities: {} });
  const post = (path, body = {}) => send("POST", `/session/${sessionId}${path}`, body);
  const act = (type, actions) => post("/actions", { actions: [{ type, id: type, actions }] });
  const browser = {
    goto: (url) => post("/url", { url }),
    back: () => post("/back"),
    /** `script` gets the shadow root of the page's element, or else the document. */
    evaluate: (script, ...args) =>
      post("/execute/sync", {
        script: `return (${script})(document.querySelector("static-seek")?.shadowRoot ?? document, ...arguments)`,
        args,
      }),
    async click(selector) {
      const middle = (root, selector) => {
        const { x, y, width, height } = root.querySelector(selector).getBoundingClientRect();
        return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
      };
      await eventually(() => browser.evaluate((root, selector) => !!root.querySelector(selector), selector), true);
      const presses = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      await act("pointer", [{ type: "pointerMove", ...(await browser.evaluate(middle, selector)) }, ...presses]);
    },
    type: (text) =>
      act(
        "key",
        [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      ),
    screenshot: async () => Buffer.from(await send("GET", `/session/${sessionId}/screenshot`), "base64"),
    async close() {
      await send("DELETE", `/session/${sessionId}`).finally(() => process.kill(-driver.pid));
    },
  };
  return browser;
}
