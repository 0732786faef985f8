// A plain static server on loopback. It serves the site under a sub-path, so every test checks that too.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const SUB_PATH = "/courses/logic/";
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** `requests` lists the files asked for; `folder` may be changed, as by a new upload. */
export async function serve(folder) {
  const site = { folder, types: TYPES, requests: [], url: "", close };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, site.url);
    const path = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pathname.startsWith(SUB_PATH) && (await readFile(join(site.folder, path)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    site.requests.push(path);
    response.writeHead(200, { "Content-Type": site.types[extname(path)] ?? "application/octet-stream" }).end(body);
  });
  function close() {
    server.closeAllConnections();
    return new Promise((done) => server.close(done));
  }
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  return site;
}
