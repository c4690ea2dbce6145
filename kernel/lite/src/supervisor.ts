// Keeps a worker at work. One that is interrupted or meets a limit is replaced by a new one, which
// takes over the session as the last finished statement left it.

import type { Event, Output, Request } from './protocol.js';

/** A timer with a longer delay fires at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

type Show = (output: Output) => void;
type Ending = { reply: object } | { cause: string; statement: number };

export class Supervisor {
  private worker: Worker;
  private saved = '';
  private seconds = Infinity;
  private stopCell?: (cause: string) => void;

  constructor(private readonly module: WebAssembly.Module) {
    this.worker = this.start();
  }

  /** The content of the reply. One request must have its answer before the next is made. */
  async ask(request: Request, show: Show = () => {}): Promise<object> {
    const ending = await this.attempt(request, show);
    if ('reply' in ending) {
      return ending.reply;
    }
    this.worker.terminate();
    this.worker = this.start();
    await this.insist({ kind: 'restore', saved: this.saved }, show);
    return this.insist({ kind: 'explain', code: 'code' in request ? request.code : '', ...ending }, show);
  }

  interrupt(): void {
    this.stopCell?.('interrupted');
  }

  dispose(): void {
    this.worker.terminate();
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.js', import.meta.url));
    worker.postMessage(this.module);
    return worker;
  }

  private async insist(request: Request, show: Show): Promise<object> {
    const ending = await this.attempt(request, show);
    if ('reply' in ending) {
      return ending.reply;
    }
    const content = { ename: 'internal', evalue: ending.cause, traceback: [] };
    show({ kind: 'error', content });
    return { status: 'error', ...content };
  }

  private attempt(request: Request, show: Show): Promise<Ending> {
    return new Promise(resolve => {
      const isCell = request.kind === 'execute';
      const listening = new AbortController();
      let statement = 0;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (ending: Ending) => {
        clearTimeout(timer);
        listening.abort();
        this.stopCell = undefined;
        resolve(ending);
      };
      const stop = (cause: string) => finish({ cause, statement });
      const restartClock = () => {
        clearTimeout(timer);
        timer = isCell ? setTimeout(stop, Math.min(1000 * this.seconds, MAX_DELAY_MS), 'time') : undefined;
      };
      const take = ({ data }: MessageEvent<string>) => {
        const event: Event = JSON.parse(data);
        if (event.event === 'ended') {
          return stop(event.cause);
        }
        if (event.event === 'reply') {
          this.seconds = event.seconds;
          return finish({ reply: event.content });
        }
        event.outputs.forEach(show);
        if (event.event === 'statement') {
          this.saved = event.saved ?? this.saved;
          this.seconds = event.seconds;
          statement += 1;
          restartClock();
        }
      };
      this.worker.addEventListener('message', take, listening);
      this.worker.addEventListener('error', error => stop(error.message ?? 'worker'), listening);
      this.stopCell = isCell ? stop : undefined;
      restartClock();
      this.worker.postMessage(JSON.stringify(request));
    });
  }
}
