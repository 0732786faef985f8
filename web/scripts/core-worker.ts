// One worker that runs the core. Requests wait, in order, until its wasm is compiled.
import { address, compile } from "./site";

export class CoreWorker {
  private readonly worker: Worker;
  private readonly ready: Promise<void>;
  private closed = false;

  constructor(full: boolean, onReply: (reply: unknown) => void) {
    const reply = (message: unknown) => {
      if (!this.closed) onReply(message);
    };
    this.worker = new Worker(address("worker.js") + (full ? "&full" : ""));
    this.worker.onmessage = ({ data }) => {
      reply(data);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      reply({ Crashed: event.message || "it could not be started" });
    };
    this.ready = compile(full ? "core-full" : "core").then(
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
