// The colours of a cell.

import { StreamLanguage, type StringStream } from '@codemirror/language';
import { rust } from '@codemirror/legacy-modes/mode/rust';

const DEFINED = /^[\p{L}_][\p{L}\p{N}_']*(?=\s*(\([^()#]*\))?\s*:=)/u;
const OPTION = /^--[a-z][a-z-]*/;
const TOKENS: [RegExp, string | null][] = [
  [/^#.*/, 'comment'],
  [/^%%?[a-z]+/, 'keyword'],
  [/^\\[a-zA-Z]+/, 'variableName.standard'],
  [/^\p{L}[\p{L}\p{N}_]*/u, null],
  [/^\d+(\.\d+)?(e[-+]?\d+)?/, 'number'],
  [/^(:=|[-+*/^=<>!|≤≥≠·×÷−√∛])/, 'operator'],
];

/** After `%%rust`, the state of Rust's own mode. */
interface State {
  rust?: unknown;
}

function token(stream: StringStream, state: State): string | null {
  if (state.rust) {
    return rust.token(stream, state.rust);
  }
  const before = stream.string.slice(0, stream.pos);
  if (stream.eatSpace()) {
    return null;
  }
  if (stream.match(/^%%rust\b/)) {
    state.rust = rust.startState?.(4);
    return 'keyword';
  }
  if (!before.trim() && stream.match(DEFINED)) {
    return 'variableName.definition';
  }
  if (/\s$/.test(before) && stream.match(OPTION)) {
    return 'meta';
  }
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (!found) {
    stream.next();
  }
  return found?.[1] ?? null;
}

export const language = StreamLanguage.define<State>({
  name: 'resolvent',
  startState: () => ({}),
  copyState: state => ({ rust: state.rust && rust.copyState?.(state.rust) }),
  token,
  languageData: { commentTokens: { line: '#' } },
});
