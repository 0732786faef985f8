// Marks that the page lays over the text: rules that light up, and constants whose value is overridden.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

export interface Mark {
  from: number;
  to: number;
  /** The value in force, for an overridden constant. */
  value?: string;
}

export const setMarks = StateEffect.define<Mark[]>();

function decorate({ from, to, value }: Mark) {
  const style = value === undefined ? { class: "code-lit" } : { class: "code-overridden", attributes: { "data-value": value } };
  return Decoration.mark(style).range(from, to);
}

export const marks = StateField.define({
  create: () => Decoration.none,
  update(current, change) {
    const given = change.effects.find((effect) => effect.is(setMarks))?.value;
    if (!given) return current.map(change.changes);
    return Decoration.set(given.filter(({ from, to }) => from < to).map(decorate), true);
  },
  // Outer, so that a mark is one element however many tokens it covers.
  provide: (field) => EditorView.outerDecorations.from(field),
});
