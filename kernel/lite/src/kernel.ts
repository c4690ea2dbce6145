// Jupyter's requests, handed to the worker.

import type { KernelMessage } from '@jupyterlab/services';
import { BaseKernel, type IKernel } from '@jupyterlite/services';

import type { Output, Request } from './protocol.js';
import { Supervisor } from './supervisor.js';

type Content<Message extends KernelMessage.IMessage> = Message['content'];

let compiled: WebAssembly.Module | undefined;

export class Kernel extends BaseKernel {
  static async start(options: IKernel.IOptions): Promise<Kernel> {
    if (!compiled) {
      const response = await fetch(new URL('../generated/resolvent_wasm_bg.wasm', import.meta.url));
      // Streaming would need the server to know the file's type.
      compiled = await WebAssembly.compile(await response.arrayBuffer());
    }
    return new Kernel(options, new Supervisor(compiled));
  }

  private constructor(
    options: IKernel.IOptions,
    readonly supervisor: Supervisor,
  ) {
    super(options);
    this.disposed.connect(() => supervisor.dispose());
  }

  kernelInfoRequest() {
    return this.ask<KernelMessage.IInfoReplyMsg>({ kind: 'info' });
  }

  async executeRequest({ code, silent, user_expressions }: Content<KernelMessage.IExecuteRequestMsg>) {
    const count = this.executionCount;
    const reply = await this.ask<KernelMessage.IExecuteReplyMsg>(
      { kind: 'execute', code, count, user_expressions },
      silent ? undefined : output => this.show(output),
    );
    return { ...reply, execution_count: count };
  }

  completeRequest(content: Content<KernelMessage.ICompleteRequestMsg>) {
    return this.ask<KernelMessage.ICompleteReplyMsg>({ ...content, kind: 'complete' });
  }

  inspectRequest(content: Content<KernelMessage.IInspectRequestMsg>) {
    return this.ask<KernelMessage.IInspectReplyMsg>({ ...content, kind: 'inspect' });
  }

  isCompleteRequest(content: Content<KernelMessage.IIsCompleteRequestMsg>) {
    return this.ask<KernelMessage.IIsCompleteReplyMsg>({ ...content, kind: 'is_complete' });
  }

  // The kernel asks for no input, and has no comms.
  async commInfoRequest(): Promise<Content<KernelMessage.ICommInfoReplyMsg>> {
    return { status: 'ok', comms: {} };
  }
  inputReply(): void {}
  async commOpen({ content }: KernelMessage.ICommOpenMsg): Promise<void> {
    this.handleComm('comm_close', { comm_id: content.comm_id, data: {} }, {}, []);
  }
  async commMsg(): Promise<void> {}
  async commClose(): Promise<void> {}

  private ask<Reply extends KernelMessage.IMessage>(request: Request, show?: (output: Output) => void) {
    return this.supervisor.ask(request, show) as Promise<Content<Reply>>;
  }

  private show({ kind, content }: Output): void {
    switch (kind) {
      case 'display_data':
        return this.displayData(content);
      case 'execute_result':
        return this.publishExecuteResult(content);
      case 'error':
        return this.publishExecuteError(content);
    }
  }
}
