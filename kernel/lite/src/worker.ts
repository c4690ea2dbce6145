// The worker gets the compiled module, and then one request at a time.

import { Engine, initSync } from '../generated/resolvent_wasm.js';
import type { Event } from './protocol.js';

let engine: Engine;

addEventListener('message', ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  try {
    if (typeof data === 'string') {
      engine.answer(data);
    } else {
      initSync({ module: data });
      engine = new Engine();
    }
  } catch {
    // A panic has told its own cause by now. Otherwise the stack or the memory has run out.
    postMessage(JSON.stringify({ event: 'ended', cause: 'exhausted' } satisfies Event));
  }
});
