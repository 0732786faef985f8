// The CodeMirror editor. It knows nothing of the languages: the page's Rust gives it tokens, words and problems.
// All positions are in UTF-16 units. Each file keeps its own cursor and undo history.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { colours } from "./colours";
import { marks, setMarks, type Mark } from "./marks";
import { wordHelp, type Word } from "./words";

export class Editor {
  private readonly view = new EditorView();
  private readonly parked = new Map<string, EditorState>();
  private key = "";
  private words: Word[] = [];

  constructor(
    parent: HTMLElement,
    private readonly lex: (text: string, language: string) => Uint32Array,
    private readonly onChange: (text: string) => void,
    /** Says whether the page took the text, so that it is not to be inserted. */
    private readonly onPaste: (text: string) => boolean,
  ) {
    parent.append(this.view.dom);
  }

  /** `language` is the extension of the file's language, or empty for data. */
  show(name: string, text: string, language: string): void {
    this.parked.set(this.key, this.view.state);
    this.key = `${language}/${name}`;
    const parked = this.parked.get(this.key);
    this.view.setState(parked?.doc.toString() === text ? parked : this.newState(name, text, language));
    this.view.dispatch({ scrollIntoView: true });
  }

  /** Forgets every file's history. */
  reset(): void {
    this.parked.clear();
    this.key = "";
  }

  setWords(words: Word[]): void {
    this.words = words;
  }

  annotate(problems: Diagnostic[], given: Mark[]): void {
    const end = this.view.state.doc.length;
    const inside = ({ to }: { to: number }) => to <= end;
    this.view.dispatch(setDiagnostics(this.view.state, problems.filter(inside)), {
      effects: setMarks.of(given.filter(inside)),
    });
  }

  reveal(position: number, focus: boolean): void {
    const anchor = Math.min(position, this.view.state.doc.length);
    this.view.dispatch({ effects: EditorView.scrollIntoView(anchor, { yMargin: 48 }), ...(focus && { selection: { anchor } }) });
    if (focus) this.view.focus();
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  private newState(name: string, text: string, language: string): EditorState {
    const commentTokens = { line: language === "nps" ? "//" : "%" };
    const forPrograms = [
      colours((part) => this.lex(part, language)),
      wordHelp(() => this.words),
      closeBrackets(),
      EditorView.lineWrapping,
      EditorState.languageData.of(() => [{ commentTokens, closeBrackets: { brackets: ["(", "{"] } }]),
      EditorView.domEventHandlers({ paste: (event) => this.onPaste(event.clipboardData?.getData("text/plain") ?? "") }),
    ];
    // The page itself runs the program on Mod-Enter. Tab leaves the editor unless it completes a word.
    const keys = [{ key: "Mod-Enter", run: () => true }, { key: "Tab", run: acceptCompletion }];
    const extensions = [
      language ? forPrograms : [],
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      marks,
      keymap.of([...keys, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${name}`, tabindex: "0" }),
      // A dropped file is the page's to open.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onChange(update.state.doc.toString());
      }),
    ];
    return EditorState.create({ doc: text, extensions });
  }
}
