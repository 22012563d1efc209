// Answers each list of layouts with their outputs, or with the text of an error. It ends when its parent does.
import { instance, type Viz } from '@viz-js/viz';
import type { Layout } from './graphviz.js';

let loading: Promise<Viz> | undefined;

// A scheduler may send this to each process of a job, and Node would open its debugger.
process.on('SIGUSR1', () => {});

process.on('message', async (layouts: Layout[]) => {
  loading ??= instance();
  const outputs = loading.then((viz) => layouts.map(({ dot, options }) => viz.renderString(dot, options)));
  process.send?.(await outputs.catch(String));
});
