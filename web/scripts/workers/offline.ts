// The service worker: keeps one whole version of the site, and serves from it.
//
// A version is installed only if every file has the hash that it was built with, so a half-finished upload
// is never cached. A new version waits until the user asks for it, or closes the last tab of the old one.

declare const self: ServiceWorkerGlobalScope;
/** Written by `cargo xtask site`: each file's path, and its hash. */
declare const SITE: { version: string; files: Record<string, string> };

const scope = self.registration.scope;
// Several playgrounds may share an origin.
const cachePrefix = `groundwork ${scope} `;
const cacheName = cachePrefix + SITE.version;

async function download(path: string, integrity: string): Promise<Response> {
  // Hosts add to HTML, which defeats a hash. The page names its version instead.
  const isHtml = path.endsWith(".html");
  const url = path === "index.html" ? scope : `${scope}${path}?v=${SITE.version}`;
  const response = await (isHtml
    ? fetch(url, { cache: "no-cache" })
    : fetch(url, { integrity }).catch(() => fetch(url, { integrity, cache: "reload" })));
  const otherVersion = path === "index.html" && !(await response.clone().text()).includes(SITE.version);
  if (!response.ok || otherVersion) throw new Error(`${path} is not that of version ${SITE.version}`);
  return response;
}

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await Promise.all(
    Object.entries(SITE.files).map(async ([path, hash]) => cache.put(scope + path, await download(path, hash))),
  );
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request, path: string): Promise<Response> {
  const cached = await caches.match(scope + path, { cacheName, ignoreVary: true });
  // A fresh response has no address of its own, so a worker keeps the query that it was started with.
  return cached ? new Response(cached.body, cached) : fetch(request);
}

self.addEventListener("install", (event) => {
  event.waitUntil(install());
});

self.addEventListener("activate", (event) => {
  event.waitUntil(activate());
});

self.addEventListener("message", () => void self.skipWaiting());

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  const path = address.slice(scope.length) || "index.html";
  if (address.startsWith(scope) && path in SITE.files) event.respondWith(respond(event.request, path));
});

export {};
