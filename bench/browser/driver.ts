// The benchmark's page. It fetches tasks from bench/src/browser.rs and times them, from the message to a
// worker until its answer. Both solvers' workers are loaded beforehand, and kept from task to task.

type Task =
  | { kind: "groundwork"; job: unknown; goal: unknown; limit: number }
  | { kind: "clingo"; program: string; models: number; limit: number }
  | { kind: "classroom"; job: unknown; question: number[] };

interface Reply {
  Rows?: unknown;
  Finished?: unknown;
  Classroom?: Uint8Array;
  Crashed?: string;
}

/** From the package clingo-wasm. */
declare const clingo: {
  run(program: string, models: number, options: string[]): Promise<unknown>;
  restart(wasm: string): Promise<void>;
};

/** How long the classroom's replies to a question are collected. */
const LISTENING_SECONDS = 0.6;

const sleep = (seconds: number) => new Promise<void>((wake) => setTimeout(wake, seconds * 1000));

/** The models and the outcome. */
function solve(worker: Worker, job: unknown, goal: unknown): Promise<[unknown[], unknown]> {
  const models: unknown[] = [];
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply | string>) => {
      if (typeof data === "string" || data.Crashed) reject(new Error(JSON.stringify(data)));
      else if (data.Rows) models.push(data.Rows);
      else if (data.Finished) resolve([models, data.Finished]);
    };
    worker.postMessage({ Solve: { job, goal } });
  });
}

async function startWorker(): Promise<Worker> {
  const worker = new Worker("worker.js", { type: "module" });
  await solve(worker, {}, "One");
  return worker;
}

const startClingo = () => clingo.restart(new URL("clingo.wasm", location.href).href);

let solver = await startWorker();
const classroom = await startWorker();
await startClingo();

async function timed(limit: number, work: () => Promise<unknown>, restart: () => Promise<void>) {
  const start = performance.now();
  const result = await Promise.race([work(), sleep(limit)]);
  const seconds = (performance.now() - start) / 1000;
  if (result === undefined) await restart();
  return { seconds, result };
}

async function perform(task: Task): Promise<unknown> {
  switch (task.kind) {
    case "groundwork":
      return timed(
        task.limit,
        () => solve(solver, task.job, task.goal),
        async () => {
          solver.terminate();
          solver = await startWorker();
        },
      );
    case "clingo":
      return timed(task.limit, () => clingo.run(task.program, task.models, ["--quiet=2", "--warn=none"]), startClingo);
    case "classroom": {
      const replies: [number, number[]][] = [];
      const start = performance.now();
      classroom.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.Classroom) replies.push([(performance.now() - start) / 1000, [...data.Classroom]]);
      };
      classroom.postMessage({ Classroom: { job: task.job, question: new Uint8Array(task.question) } });
      await sleep(LISTENING_SECONDS);
      return replies;
    }
  }
}

for (let result: unknown = null; ; ) {
  const body = JSON.stringify(result, (_, value: unknown) => (typeof value === "bigint" ? Number(value) : value));
  const task = (await (await fetch("next", { method: "POST", body })).json()) as Task;
  result = await perform(task).catch((error: unknown) => ({ error: String(error) }));
}

export {};
