// Joins the compiled command line into a few files in dist/bundle/, since Node takes long over each module that it loads.
import { chmodSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'rolldown';

const DIST = fileURLToPath(new URL('../dist', import.meta.url));
const BUNDLE = join(DIST, 'bundle');

/** A module finds workers and files from where it was compiled to. */
const ownUrls: Plugin = {
  name: 'own-urls',
  transform(code, path) {
    const own = JSON.stringify(relative(BUNDLE, path).replaceAll(sep, '/'));
    return code.replaceAll(/import\.meta\.url/g, `new URL(${own}, import.meta.url).href`);
  },
};

rmSync(BUNDLE, { recursive: true, force: true });
await build({
  input: join(DIST, 'cli/start.js'),
  platform: 'node',
  plugins: [ownUrls],
  external: ['piscina', '@viz-js/viz', 'zod'],
  output: { dir: BUNDLE, format: 'esm' },
});
chmodSync(join(DIST, 'cli/main.js'), 0o755);
