import { spawn, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { server } from 'typescript';
import { root } from '../builtPackage.js';

/** A tsserver process, asked one thing at a time. */
export class TsServer {
  private readonly child: ChildProcess;
  private sequence = 0;

  constructor() {
    const script = join(root, 'node_modules/typescript/lib/tsserver.js');
    const flags = ['--useNodeIpc', '--disableAutomaticTypingAcquisition'];
    this.child = spawn(process.execPath, [script, ...flags], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
  }

  request<Body>(command: string, args: object): Promise<Body> {
    const { child } = this;
    const seq = ++this.sequence;
    return new Promise((resolve, reject) => {
      const onExit = () => reject(new Error(`tsserver ended during ${command}.`));
      const onMessage = (message: server.protocol.Response) => {
        if (message.type !== 'response' || message.request_seq !== seq) return;
        child.off('message', onMessage).off('exit', onExit);
        if (message.success) resolve(message.body);
        else reject(new Error(`tsserver refused ${command}: ${message.message}`));
      };
      child.on('message', onMessage).on('exit', onExit);
      child.send({ seq, type: 'request', command, arguments: args });
    });
  }

  close(): void {
    this.child.kill();
  }
}
