import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decompressed } from '../../dist/files/compression.js';
import { dimacsOf, readDimacs, streamFormula } from '../../dist/files/formulas.js';
import { parseDimacs } from '../../dist/formats/dimacs.js';
import { seededRandom } from '../support/random.js';
import { folderWith, hasTool, inShell, isofree, runTool, scratchDirectory } from '../support/tools.js';

const plain = (cnf) => [cnf.variables, cnf.clauseCount, [...cnf.literals]];
const parse = (text, options) => plain(parseDimacs(Buffer.from(text), 'f.cnf', options));

const CLEAN = 'c a comment\np cnf 3 2\n1 -2 0\n3 0\n';
const PARSED = [3, 2, [1, -2, 0, 3, 0]];

describe('parseDimacs', () => {
  test.each([
    ['the SATLIB ending', `${CLEAN}%\n0\n\n`],
    ['clauses across and within lines', 'p cnf 3 2\n1\n-2 0 3\n0\n'],
    ['tabs, spaces and blank lines', '\n  p\tcnf  3   2  \n\n\t1  -2\t0\n\n 3 0 \n\n'],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['no final line break', CLEAN.trimEnd()],
    ['comments anywhere', `c p cnf 9 9\nc ${'x'.repeat(100_000)}\np cnf 3 2\n1 -2 0 c 7 0\ncomment 1 0\n3 0\nc`],
  ])('reads %s', (_, text) => expect(parse(text)).toEqual(PARSED));

  test('plain words read as those before a tab do, with the same lines in messages', () => {
    const words = ['0', '0', '0', '1', '-2', '37', '-400', '401', '-0', '007', '-', '1x', '30000000', '12345678901'];
    const outcome = (text) => {
      const warnings = [];
      try {
        return [parse(text, { relaxed: true, warn: (warning) => warnings.push(warning) }), warnings];
      } catch (error) {
        return [error.message, warnings];
      }
    };
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed);
      const chosen = Array.from({ length: 20 }, () => [words[random(random(6) ? 7 : words.length)], ' \n'[random(2)]]);
      const textWith = (gap) => `p cnf 400 7\n${chosen.map((pair) => pair.join(gap)).join('')}`;
      expect(outcome(textWith('')), `seed ${seed}`).toEqual(outcome(textWith('\t')));
    }
  });

  test('keeps empty formulas, empty clauses, repeats and unused variables', () => {
    expect(parse('p cnf 0 0\n')).toEqual([0, 0, []]);
    expect(parse('p cnf 1 1\n0\n')).toEqual([1, 1, [0]]);
    expect(parse('p cnf 5 1\n1 1 -1 0\n')).toEqual([5, 1, [1, 1, -1, 0]]);
  });

  test.each([
    ['p cnf 2 1\n1 0\n2 0\n', /line 3: there are more clauses than the 1/, [2, 2, [1, 0, 2, 0]]],
    ['p cnf 2 3\n1 0\n2 0\n', /line 3: .*3 clauses.*only 2.*cut off/, [2, 2, [1, 0, 2, 0]]],
    ['p cnf 2 2\r\n1 0\r\n2', /line 3: .*no closing 0.*cut off/, [2, 2, [1, 0, 2, 0]]],
    ['p cnf 2 1\n1 -3 4 0\n', /line 2: literal -3 is past the 2 variables/, [4, 1, [1, -3, 4, 0]]],
    ['c\n1 2 0\n-1 0\n', /line 2: expected the header/, [2, 2, [1, 2, 0, -1, 0]]],
    ['p cnf\n1 2 0\n-1 0\n', /line 1: expected the header/, [2, 2, [1, 2, 0, -1, 0]]],
  ])('refuses %j unless relaxed', (text, message, relaxed) => {
    expect(() => parse(text)).toThrow(message);
    expect(() => parse(text)).toThrow('--relaxed');
    const warnings = [];
    expect(parse(text, { relaxed: true, warn: (warning) => warnings.push(warning) })).toEqual(relaxed);
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    ['p wcnf 2 1 9\n', /f.cnf, line 1: .*found "p wcnf/],
    ['c\np edge 2 1\n', /line 2: .*found "p edge/],
    ['one 2 0\n', /line 1: expected the header/],
    ['\x89PNG\0', /found binary data/],
    ['', /holds no formula/],
    ['p cnf 2 1\n1 cat 0\n', /line 2: expected a literal, found "cat"/],
    ['p cnf 2 1\n1 2x 0\n', /found "2x"/],
    ['p cnf 2 1\n1 - 2 0\n', /found "-"/],
    ['p cnf 2 1\n1 0\n%\n2 0\n', /line 3: .*found "%"/],
    ['p cnf 2 1\np cnf 2 1\n', /line 2: a second header/],
    ['p cnf 2000000000 1\n1 0\n', /limit is 30000000/],
    ['p cnf 2 1\n4294967297 0\n', /line 2: .*limit of 30000000/],
  ])('refuses %j even when relaxed', (text, message) => {
    expect(() => parse(text, { relaxed: true })).toThrow(message);
  });
});

describe('readDimacs', () => {
  async function read(bytes) {
    const path = join(scratchDirectory(), 'f');
    writeFileSync(path, bytes);
    return plain(await readDimacs(path));
  }

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['gzip', gzipSync(CLEAN)],
    ['UTF-16 in gzip', gzipSync(Buffer.from(`\ufeff${CLEAN}`, 'utf16le'))],
  ])('decodes %s', async (_, bytes) => expect(await read(bytes)).toEqual(PARSED));

  test('guesses no encoding', async () => {
    await expect(read(Buffer.from(CLEAN, 'utf16le'))).rejects.toThrow(/line \d: .*text that is not UTF-8/);
  });

  describe.each(['xz', 'xz --check=sha256', 'lzma', 'bzip2', 'zstd'])('%s', (command) => {
    const [tool, ...flags] = command.split(' ');
    const packed = (text) => runTool(tool, [...flags, '-1'], { input: Buffer.from(text), encoding: 'buffer' }).stdout;

    test.skipIf(!hasTool(tool))('is decoded, and refused where it is cut off or changed', async () => {
      const units = Array.from({ length: 50_000 }, (_, i) => [i + 1, 0]).flat();
      const [header, body] = ['p cnf 50000 50000\n', `${units.join(' ')}\n`];
      const bytes = tool === 'lzma' ? packed(header + body) : Buffer.concat([packed(header), packed(body)]);
      expect((await read(bytes))[2].join()).toBe(units.join());
      const damaged = new RegExp(`the ${tool} data is damaged or cut off`);
      await expect(read(bytes.subarray(0, -3))).rejects.toThrow(damaged);
      await expect(read(Buffer.concat([bytes, Buffer.from('1 0\n'.repeat(8))]))).rejects.toThrow(damaged);
      bytes[bytes.length - 20] ^= 1;
      await expect(read(bytes)).rejects.toMatchObject({ name: 'InputError' });
    });

    test.skipIf(!hasTool(tool))('is read within 4 GiB of address space', () => {
      expect(inShell('ulimit -v 4194304; isofree solve -', { input: packed(CLEAN) }).status).toBe(10);
    });

    test.skipIf(!hasTool(tool))('is refused where it unpacks to too much', async () => {
      await expect(read(packed(Buffer.alloc(34 << 20, 'c')))).rejects.toThrow(/over 300 times its size/);
    });
  });

  test.skipIf(!hasTool('zstd'))('reads zstd with the longest window', async () => {
    const { stdout } = runTool('zstd', ['--long=31'], { input: Buffer.from(CLEAN), encoding: 'buffer' });
    expect(await read(stdout)).toEqual(PARSED);
  });

  test('names the program that is missing', () => {
    const { status, stderr } = isofree('solve -', { input: 'BZh9', env: { PATH: scratchDirectory() } });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/standard input: .* `bzip2`, which is not on PATH/)]);
  });

  test.skipIf(!hasTool('xz'))('a read that fails after a whole stream is no end of the data', async () => {
    async function* failing() {
      yield runTool('xz', [], { input: Buffer.from(CLEAN), encoding: 'buffer' }).stdout;
      await sleep(100);
      throw new Error('EIO');
    }
    await expect(buffer(decompressed(failing(), 'f'))).rejects.toThrow(/could not be read to its end/);
  });

  test('names a format that is not read, and the command for it', async () => {
    await expect(read('PK\x03\x04rest')).rejects.toThrow(/is a zip archive.*`unzip -p`/);
    const tar = runTool('tar', ['-czf', '-', '-C', folderWith({ 'a.cnf': CLEAN }), 'a.cnf'], { encoding: 'buffer' });
    await expect(read(tar.stdout)).rejects.toThrow(/is a tar archive/);
  });

  test.each([8, 3 << 20])('hashes the %d zeros that pad gzip, and drops nothing that follows them', async (zeros) => {
    const padded = Buffer.concat([gzipSync(CLEAN), Buffer.alloc(zeros)]);
    const hash = createHash('sha256');
    await dimacsOf(await streamFormula(join(folderWith({ padded }), 'padded'), hash), 'padded');
    expect(hash.digest('hex')).toBe(createHash('sha256').update(padded).digest('hex'));
    await expect(read(Buffer.concat([padded, gzipSync('1 0\n')]))).rejects.toThrow(/more after its end/);
  });

  test.each([
    ['expansion', () => gzipSync(Buffer.alloc(40 << 20, '\n')), /over 300 times its size/],
    ['a line', () => Buffer.alloc(66 << 20, 'c').fill('\n', 0, 2), /line 3: the line has over 64 MiB/],
    ['a clause', () => `p cnf 1 1\n${'1\n'.repeat(30_000_001)}`, /a clause has over 30000000 literals/],
  ])('refuses input past the limit on %s', (_, content, message) => expect(read(content())).rejects.toThrow(message));

  test('counts lines across pieces, also where one ends within a CRLF', async () => {
    const first = `p cnf 1 1\r\nc`.padEnd(2 ** 20 - 1, '.');
    await expect(read(`${first}\r\nc\r\nx`)).rejects.toThrow(/line 4: expected a literal/);
    expect(await read(`${first}\n1 0\n%\n0\n`)).toEqual([1, 1, [1, 0]]);
  });

  test('names a cut gzip file, a missing file and a directory', async () => {
    await expect(read(gzipSync(CLEAN).subarray(0, 25))).rejects.toThrow(/gzip data is damaged or cut off/);
    await expect(readDimacs(join(scratchDirectory(), 'none'))).rejects.toThrow(/none: there is no such file/);
    await expect(readDimacs(scratchDirectory())).rejects.toThrow(/it is a directory/);
  });
});
