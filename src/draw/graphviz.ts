import { type ChildProcess, fork } from 'node:child_process';
import type { RenderOptions } from '@viz-js/viz';

export interface Layout {
  readonly dot: string;
  readonly options: RenderOptions;
}

/**
 * Graphviz is WebAssembly, for which Node reserves 10 GiB of address space: more than clusters allow. This flag, of
 * Node 20.15, stops that. It can only be given to a new process.
 */
const NODE_FLAGS = ['--disable-wasm-trap-handler'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));

/** Starts when it is first asked. It takes one request at a time. */
export class Graphviz {
  private child: ChildProcess | undefined;

  /** The output for each layout. */
  render(layouts: readonly Layout[]): Promise<string[]> {
    this.child ??= fork(new URL('./graphviz-process.js', import.meta.url), {
      execArgv: NODE_FLAGS,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const { child } = this;
    return new Promise<string[]>((resolve, reject) => {
      const fail = (cause: unknown): void => reject(new Error(`Graphviz failed: ${cause}`));
      child.on('error', fail).on('exit', (status, signal) => fail(signal ?? `exit ${status}`));
      child.on('message', (answer) => (Array.isArray(answer) ? resolve(answer) : fail(answer))).send(layouts);
    }).finally(() => child.removeAllListeners('error').removeAllListeners('exit').removeAllListeners('message'));
  }

  close(): void {
    this.child?.kill();
  }
}
