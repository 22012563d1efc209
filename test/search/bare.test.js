// The engine needs nothing of Node's: bundled for a browser, it runs where there is only the language itself.
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { rolldown } from 'rolldown';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/tools.js';

let chunk;

beforeAll(async () => {
  const bundle = await rolldown({ input: join(ROOT, 'test/fixtures/bare-front.js'), platform: 'browser' });
  [chunk] = (await bundle.generate({ format: 'iife', name: 'front', codeSplitting: false })).output;
});

/** Arguments go in as text, so that the context gets nothing but `globals`. */
async function answerIn(globals, spec, question) {
  const call = `front.answer(${JSON.stringify(spec)}, ${JSON.stringify(question)})`;
  return JSON.parse(await runInNewContext(`${chunk.code}\n${call}`, globals));
}

test('the bundle imports nothing, and holds nothing from above the seam', () => {
  expect([...chunk.imports, ...chunk.dynamicImports]).toEqual([]);
  expect(chunk.moduleIds.filter((id) => /dist\/(node|files|cli|library)\//.test(id))).toEqual([]);
});

test.each([
  [{ kind: 'matroids', elements: 7, rank: 3 }, 'count', '108'],
  [{ kind: 'matroids', elements: 8, rank: 4, field: 2 }, 'count', '106'],
  [{ kind: 'matroids', elements: 4, rank: 2 }, 'labelled', '36'],
  [{ kind: 'graphs', vertices: 7 }, 'count', '1044'],
  [{ kind: 'graphs', vertices: 10, regular: 3, connected: true }, 'count', '19'],
])('a bare context counts %j', async (spec, asks, total) => {
  // Labellings are counted from a matroid's line, which is text.
  const globals = asks === 'labelled' ? { TextDecoder } : {};
  expect(await answerIn(globals, spec, { asks })).toMatchObject({ total, complete: true });
});

test("with the web's codecs of text, it lists, optimises, takes shares and estimates", async () => {
  const answer = (spec, question) => answerIn({ TextEncoder, TextDecoder }, { kind: 'graphs', ...spec }, question);
  const petersen = await answer({ vertices: 10, girth: 5, maximize: 'edges' }, { asks: 'list' });
  expect(petersen).toMatchObject({ optimum: 15, objects: [{ vertices: 10 }] });
  const shares = await Promise.all(
    [0, 1].map((index) => answer({ vertices: 6 }, { asks: 'count', part: { index, of: 2 } })),
  );
  expect(Number(shares[0].total) + Number(shares[1].total)).toBe(156);
  const { estimate } = await answer({ vertices: 5 }, { asks: 'count', estimate: { seconds: 100 } });
  expect(estimate).toMatchObject({ exact: true, count: { value: 34 } });
});

test('a certificate is refused where the host has no files', async () => {
  const question = { asks: 'count', certificate: 'c' };
  await expect(answerIn({}, { kind: 'graphs', vertices: 3 }, question)).rejects.toThrow(/no files here/);
});
