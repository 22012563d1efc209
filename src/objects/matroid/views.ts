import { stringify } from 'csv-stringify/sync';
import { elementsOf } from '../../basics/bit-sets.js';
import type { ByteBuffer } from '../../formats/byte-buffer.js';
import type { ObjectValues, OutputFormat } from '../problem.js';
import type { Matroid } from './matroid.js';

const BASIS = 0x2a;
const NON_BASIS = 0x30;

export const REVLEX: OutputFormat = {
  write(values: ObjectValues, out: ByteBuffer): void {
    out.reserve(values.length + 1);
    const { data, size } = out;
    for (let i = 0; i < values.length; i++) data[size + i] = NON_BASIS + values[i] * (BASIS - NON_BASIS);
    data[size + values.length] = 0x0a;
    out.size += values.length + 1;
  },
};

/** How the matroids of one size are decoded and printed. `sets` are its r-sets in order. */
export function matroidViews(
  elements: number,
  rank: number,
  sets: Int32Array,
): { decode(values: ObjectValues): Matroid; formats: Record<string, OutputFormat> } {
  const members = Array.from(sets, (set) => Object.freeze(elementsOf(set)));
  const texts = members.map((set) => JSON.stringify(set));
  const basesOf = (values: ObjectValues): string => `[${texts.filter((_, i) => values[i] === 1).join(',')}]`;
  const revlexOf = (values: ObjectValues): string =>
    Buffer.from(values.map((value) => (value === 1 ? BASIS : NON_BASIS))).toString('latin1');
  return {
    decode: (values) => ({
      elements,
      rank,
      revlex: revlexOf(values),
      bases: members.filter((_, i) => values[i] === 1),
    }),
    formats: {
      revlex: REVLEX,
      bases: { write: (values, out) => out.text(`${basesOf(values)}\n`) },
      jsonl: {
        write: (values, out) =>
          out.text(
            `{"elements":${elements},"rank":${rank},"revlex":"${revlexOf(values)}","bases":${basesOf(values)}}\n`,
          ),
      },
      csv: {
        header: stringify([['elements', 'rank', 'revlex', 'bases']]),
        write: (values, out) => out.text(stringify([[elements, rank, revlexOf(values), basesOf(values)]])),
      },
    },
  };
}
