// The case files, in the site's own wasm, asked through the worker's messages. tests/cases/README.md has the format.
import { readFileSync } from "node:fs";
import { expect, test } from "./support/playground";

const LANGUAGES = { nps: "NpSpec", psp: "PsPlus", dl: "ChoiceDatalog" };

function* cases(path) {
  const pattern = /^--- (\S+)(.*?) ---\n((?:(?!=> ).*\n)*)((?:=> .*\n?)+)/gm;
  for (const [, name, flags, text, expectations] of readFileSync(path, "utf8").matchAll(pattern)) {
    const repeat = (_, count, part) => Array.from({ length: count }, (_, i) => part.replaceAll("$i", i + 1)).join("");
    const file = { name, text: text.replace(/\{\{(\d+)\*(.*?)\}\}/g, repeat), kind: { Source: LANGUAGES[name.split(".").pop()] } };
    const job = { files: [file], constants: [], settings: { limits: {} } };
    for (const [, flag, value] of flags.matchAll(/(-\S+) (\S+)/g)) {
      if (flag === "-c") job.constants.push(value.split("="));
      else if (flag.startsWith("--max-")) job.settings.limits[flag.slice("--max-".length)] = Number(value);
      else job.settings[flag.slice(2).replace("-", "_")] = Number(value);
    }
    yield { name, job, expectations: [...expectations.matchAll(/=> (\w+) ?(.*)/g)].map((match) => match.slice(1)) };
  }
}

/** Every case goes to one worker, so none of them may spoil the next. Integers come back as their digits. */
function solve(page, job, goal) {
  return page.evaluate(
    (request) =>
      new Promise((resolve, reject) => {
        const models = [];
        window.take = (data) => {
          const reply = JSON.parse(JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value)));
          if (reply.Rows) models.push(reply.Rows);
          else if (reply.Finished) resolve({ ...reply.Finished, models });
          else if (!reply.Progress) reject(new Error(JSON.stringify(reply)));
        };
        window.send({ Solve: request });
      }),
    { job, goal },
  );
}

function check({ status, complete, cost, diagnostics, models }, kind, expected) {
  const lines = (severity) => diagnostics.filter((one) => one.severity === severity).map((one) => one.place?.line);
  const [found, wanted] = {
    models: () => [[complete, models.length, new Set(models.map((model) => JSON.stringify(model))).size], [true, +expected, +expected]],
    only: () => [[complete, models], [true, [JSON.parse(expected.replace(/"[^"]*"|-?\d+/g, (text) => (text[0] === '"' ? text : `"${text}"`)))]]],
    cost: () => [[status, cost], ["optimal", expected]],
    error: () => [[status, lines("error")[0]], ["error", expected]],
    limit: () => [[status, expected && diagnostics.at(-1).place?.line], ["unknown", expected]],
    warning: () => [lines("warning"), expect.arrayContaining([expected])],
    says: () => [diagnostics.flatMap((one) => [one.message, ...one.hints]).join("\n"), expect.stringContaining(expected)],
  }[kind]();
  expect.soft(found).toEqual(wanted);
}

/** The full build is started as a script would start it; the lean one only the page can unpack. */
const STARTS = {
  full: () => {
    const worker = Object.assign(new Worker("worker.js"), { onmessage: ({ data }) => window.take(data) });
    window.send = (request) => worker.postMessage(request);
  },
  lean: () => {
    const worker = new window.groundwork.CoreWorker(false, (data) => window.take(data));
    window.send = (request) => worker.send(request);
  },
};
const FILES = ["limits", "choice", "npspec-basic", "npspec-full", "psplus", "optimise"];

for (const [file, build] of [...FILES.map((file) => [file, "full"]), ["limits", "lean"]]) {
  test(`${file}.cases hold in the ${build} worker`, async ({ page, playground }) => {
    await playground.open();
    await page.evaluate(STARTS[build]);
    const path = `tests/cases/${file}.cases`;
    const all = [...cases(path)];
    expect(all).toHaveLength(readFileSync(path, "utf8").match(/^--- /gm).length);
    for (const { name, job, expectations } of all) {
      await test.step(name, async () => {
        const listsAll = expectations.some(([kind]) => kind === "models" || kind === "only");
        const answer = await solve(page, job, listsAll ? { Models: null } : "One");
        for (const [kind, expected] of expectations) check(answer, kind, expected);
      });
    }
  });
}
