// Fetching the site's own files.
import { XzReadableStream } from "xz-decompress";

/** The site's version in the query keeps a cache from mixing the files of two releases. */
export function address(path: string): string {
  return new URL(`${path}?v=${document.documentElement.dataset.version ?? ""}`, document.baseURI).href;
}

async function download(path: string): Promise<Response> {
  const response = await fetch(address(path));
  if (!response.ok) throw new Error(`${path} could not be downloaded (${String(response.status)})`);
  return response;
}

export async function fetchText(path: string): Promise<string> {
  return (await download(path)).text();
}

async function compilePlain(name: string): Promise<WebAssembly.Module> {
  const response = await download(`${name}_bg.wasm`);
  // Streaming insists on a media type that not every host sends.
  const streams = response.headers.get("Content-Type") === "application/wasm";
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** What a first result needs comes as xz, which is a fifth smaller than gzip and asks nothing of the host. */
async function compilePacked(name: string): Promise<WebAssembly.Module> {
  // Read whole first: the decoder takes one file at a time, and would hold up the other's download.
  const packed = await (await download(`${name}_bg.wasm.xz`)).blob();
  return WebAssembly.compile(await new Response(new XzReadableStream(packed.stream())).arrayBuffer());
}

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles a module once for all who use it. A failed download is tried again next time. */
export function compile(name: string): Promise<WebAssembly.Module> {
  let module = modules.get(name);
  if (!module) {
    module = name === "core-full" ? compilePlain(name) : compilePacked(name);
    module.catch(() => modules.delete(name));
    modules.set(name, module);
  }
  return module;
}
