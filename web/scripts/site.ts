// Fetching the site's own files.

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

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles a module once for all who use it. A failed download is tried again next time. */
export function compile(name: string): Promise<WebAssembly.Module> {
  let module = modules.get(name);
  if (!module) {
    module = download(`${name}_bg.wasm`).then(async (response) =>
      // Streaming insists on a media type that not every host sends.
      response.headers.get("Content-Type") === "application/wasm"
        ? WebAssembly.compileStreaming(response)
        : WebAssembly.compile(await response.arrayBuffer()),
    );
    module.catch(() => modules.delete(name));
    modules.set(name, module);
  }
  return module;
}
