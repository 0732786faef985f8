// Starts the page's wasm, and gives it, as the global `groundwork`, the parts that must be JavaScript.
import { CoreWorker, hasFullBuild, loadFullBuild } from "./core-worker";
import { address, compile, fetchText } from "./site";
import { applyUpdate, isStored, workOffline } from "./updates";

interface Page {
  default(options: { module_or_path: Promise<WebAssembly.Module> }): Promise<unknown>;
}

async function start(): Promise<void> {
  const module = compile("page");
  // The first run needs it, so its download need not wait for the page.
  void compile("core-lean");
  const page = (await import(address("page.js"))) as Page;
  await page.default({ module_or_path: module });
}

async function loadEditor(): Promise<void> {
  // The fonts come with it, since a first result can do without both.
  document.documentElement.classList.add("fonts");
  Object.assign(groundwork, { Editor: (await import("./editor/editor")).Editor });
}

const groundwork = { CoreWorker, applyUpdate, fetchText, hasFullBuild, isStored, loadEditor, loadFullBuild, workOffline };
Object.assign(globalThis, { groundwork });

start().catch((error: unknown) => {
  const splash = document.getElementById("splash");
  if (splash) splash.textContent = `Groundwork could not start. Reload to try again. (${String(error)})`;
});
