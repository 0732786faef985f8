// The library's entries, as the catalogue lists them.
import { readFileSync } from "node:fs";

export const catalogue = readFileSync("examples/catalogue.toml", "utf8");
export const entries = [...catalogue.matchAll(/^id = "(.+)"\ntitle = "(.+)"/gm)].map(([, id, title]) => ({ id, title }));
export const examples = entries.filter(({ id }) => !id.startsWith("lesson-"));
