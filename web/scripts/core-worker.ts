// One worker that runs the core. Requests wait, in order, until its wasm is compiled.
import { address, compile } from "./site";

let fullBuildIsLoaded = false;

export function hasFullBuild(): boolean {
  return fullBuildIsLoaded;
}

export function loadFullBuild(): Promise<WebAssembly.Module> {
  const module = compile("core-full");
  // A failure is reported to whoever needs this build; the lean one serves the rest.
  module.then(
    () => (fullBuildIsLoaded = true),
    () => undefined,
  );
  return module;
}

export class CoreWorker {
  private readonly worker: Worker;
  private readonly ready: Promise<void>;
  private closed = false;

  constructor(full: boolean, onReply: (reply: unknown) => void) {
    const reply = (message: unknown) => {
      if (!this.closed) onReply(message);
    };
    this.worker = new Worker(address("worker.js") + (full ? "" : "&lean"));
    this.worker.onmessage = ({ data }) => {
      reply(data);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      reply({ Crashed: event.message || "it could not be started" });
    };
    this.ready = (full ? loadFullBuild() : compile("core-lean")).then(
      (module) => {
        this.worker.postMessage(module);
      },
      (error: unknown) => {
        reply({ Crashed: String(error) });
        this.close();
      },
    );
  }

  send(request: unknown): void {
    void this.ready.then(() => {
      this.worker.postMessage(request);
    });
  }

  close(): void {
    this.closed = true;
    this.worker.terminate();
  }
}
