// Colours the visible text with the real lexer.
import { RangeSetBuilder, type Extension } from "@codemirror/state";
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";

/** Gives start, end and class of each token, end to end. */
export type Lexer = (text: string) => Uint32Array;

/** In the order of `Colour` in web/page/src/editor/colours.rs. */
const MARKS = ["comment", "keyword", "directive", "predicate", "variable", "value", "operator"].map((name) =>
  Decoration.mark({ class: `code-${name}` }),
);

/** Characters lexed before the visible text, to learn whether it starts inside a comment. */
const LOOK_BACK = 20_000;

function colour(view: EditorView, lex: Lexer): DecorationSet {
  const { doc } = view.state;
  const builder = new RangeSetBuilder<Decoration>();
  let done = 0;
  for (const { from, to } of view.visibleRanges) {
    const back = Math.max(0, from - LOOK_BACK);
    const start = Math.max(doc.lineAt(back).from, back - LOOK_BACK);
    const tokens = lex(doc.sliceString(start, to));
    for (let index = 0; index < tokens.length; index += 3) {
      const [first = 0, last = 0, kind = 0] = tokens.subarray(index, index + 3);
      const mark = MARKS[kind];
      if (mark && start + last > from) builder.add(Math.max(start + first, done), start + last, mark);
    }
    done = to;
  }
  return builder.finish();
}

export function colours(lex: Lexer): Extension {
  return ViewPlugin.define(
    (view) => ({
      marks: colour(view, lex),
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged) this.marks = colour(update.view, lex);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}
