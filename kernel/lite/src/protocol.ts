// What the page and the worker say to each other. `wasm/src/lib.rs` is the other side.

import type { KernelMessage } from '@jupyterlab/services';

export type Request =
  | { kind: 'info' }
  | { kind: 'restore'; saved: string }
  | { kind: 'execute'; code: string; count: number; user_expressions?: object }
  | { kind: 'explain'; code: string; statement: number; cause: string }
  | { kind: 'complete' | 'inspect'; code: string; cursor_pos: number }
  | { kind: 'is_complete'; code: string };

export type Output =
  | { kind: 'display_data'; content: KernelMessage.IDisplayDataMsg['content'] }
  | { kind: 'execute_result'; content: KernelMessage.IExecuteResultMsg['content'] }
  | { kind: 'error'; content: KernelMessage.IErrorMsg['content'] };

/** `seconds` is the time that the next statement gets; `saved` is null if the session is unchanged. */
export type Event =
  | { event: 'statement'; outputs: Output[]; saved: string | null; seconds: number }
  | { event: 'outputs'; outputs: Output[] }
  | { event: 'reply'; content: object; seconds: number }
  | { event: 'ended'; cause: string };
