// Starts the page's wasm.

const page = (await_: string) => import(await_) as Promise<{ default(): Promise<unknown> }>;
void page("./page.js").then((module) => module.default());
