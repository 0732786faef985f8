// The worker's entry: loads the core's wasm and hands it each message, in order.
//
// The page sends the compiled module first, so that its workers share one download, and adds `?lean` if that is
// the lean build. Without a module, the worker fetches the full one itself.

interface Core {
  default(options: { module_or_path: WebAssembly.Module | string }): Promise<unknown>;
  /** Takes a request. */
  receive(request: unknown): void;
  /** Works for a moment, and says whether work is left. */
  advance(): boolean;
}

const query = new URLSearchParams(location.search);
const stem = query.has("lean") ? "./core-lean" : "./core-full";
const version = `?v=${query.get("v") ?? ""}`;

async function load(module?: WebAssembly.Module): Promise<Core> {
  const core = (await import(`${stem}.js${version}`)) as Core;
  await core.default({ module_or_path: module ?? `${stem}_bg.wasm${version}` });
  return core;
}

let loaded: Promise<Core> | undefined;
let scheduled = false;
let crashed = false;

function withCore(action: (core: Core) => void): void {
  (loaded ??= load())
    .then((core) => {
      // After a trap the core's memory is in no known state.
      if (!crashed) action(core);
    })
    .catch((error: unknown) => {
      crashed = true;
      postMessage({ Crashed: String(error) });
    });
}

// Work resumes through a channel, which lets requests in between and, unlike a timer, is never throttled.
const resume = new MessageChannel();

function schedule(): void {
  if (!scheduled) resume.port2.postMessage(null);
  scheduled = true;
}

resume.port1.onmessage = () => {
  scheduled = false;
  withCore((core) => {
    if (core.advance()) schedule();
  });
};

onmessage = ({ data }: MessageEvent<unknown>) => {
  if (data instanceof WebAssembly.Module) {
    loaded = load(data);
  } else {
    withCore((core) => {
      core.receive(data);
      schedule();
    });
  }
};

export {};
