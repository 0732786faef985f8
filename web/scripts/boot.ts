// Starts the page's wasm, and gives it, as the global `groundwork`, the parts that must be JavaScript.
import { CoreWorker } from "./core-worker";
import { Editor } from "./editor/editor";
import { address, compile, fetchText } from "./site";
import { applyUpdate, workOffline } from "./updates";

interface Page {
  default(options: { module_or_path: Promise<WebAssembly.Module> }): Promise<unknown>;
}

async function start(): Promise<void> {
  const module = compile("page");
  // The first run needs it, so its download need not wait for the page.
  void compile("core");
  const page = (await import(address("page.js"))) as Page;
  await page.default({ module_or_path: module });
}

Object.assign(globalThis, { groundwork: { CoreWorker, Editor, applyUpdate, fetchText, workOffline } });

start().catch((error: unknown) => {
  const splash = document.getElementById("splash");
  if (splash) splash.textContent = `Groundwork could not start. Reload to try again. (${String(error)})`;
});
