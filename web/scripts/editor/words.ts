// Completion and hover, over the words that the checker found.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, hoverTooltip, keymap, type EditorView, type Tooltip } from "@codemirror/view";

export interface Word {
  label: string;
  /** Beside the label: `/2`, `= 8`. */
  detail: string;
  /** Empty for a word that needs no hover. */
  about: string;
}

const WORD = /#?[\p{L}\p{N}\p{M}_]+/gu;
const WORD_END = /#[\p{L}]*$|[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;
/** No name is longer, and a line of data can be very long. */
const REACH = 200;

function isInComment(view: EditorView | undefined, position: number): boolean {
  const node = view?.domAtPos(position - 1, 1).node;
  return Boolean((node instanceof Element ? node : node?.parentElement)?.closest(".code-comment"));
}

function complete(context: CompletionContext, words: Word[]): CompletionResult | null {
  const typed = context.matchBefore(WORD_END);
  // A single capital is a variable, not the start of a keyword.
  const uninvited = !typed || /^\p{Lu}$/u.test(typed.text) || isInComment(context.view, context.pos);
  if (uninvited && !context.explicit) return null;
  const prefix = typed?.text.toLowerCase() ?? "";
  const fitting = words.filter(({ label }) => label !== typed?.text && label.toLowerCase().startsWith(prefix));
  return { from: typed?.from ?? context.pos, options: fitting.map(({ label, detail }) => ({ label, detail })) };
}

function hover(view: EditorView, position: number, words: Word[]): Tooltip | null {
  const start = Math.max(0, position - REACH);
  const near = view.state.sliceDoc(start, position + REACH).matchAll(WORD);
  const found = [...near].find((match) => start + match.index + match[0].length >= position);
  if (!found || start + found.index > position) return null;
  // NP-SPEC lets rules write in lower case a relation that was declared in capitals.
  const word = words.find(({ label }) => label === found[0]) ?? words.find(({ label }) => label.toLowerCase() === found[0]);
  if (!word?.about) return null;
  const create = () => {
    const dom = Object.assign(document.createElement("div"), { className: "word-card" });
    dom.append(Object.assign(document.createElement("code"), { textContent: word.label + word.detail }), word.about);
    return { dom };
  };
  return { pos: start + found.index, end: start + found.index + found[0].length, above: true, create };
}

export function wordHelp(words: () => Word[]): Extension {
  const hoverAtCursor = (view: EditorView) => {
    activateHover(view, view.state.selection.main.head, 1, { until: (change) => change.docChanged || Boolean(change.selection) });
    return true;
  };
  return [
    autocompletion({ icons: false, override: [(context) => complete(context, words())] }),
    hoverTooltip((view, position) => hover(view, position, words()), { hideOnChange: true }),
    keymap.of([{ key: "Mod-i", run: hoverAtCursor, preventDefault: true }]),
  ];
}
