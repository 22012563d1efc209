import { gzipSync } from 'node:zlib';

/**
 * What to do to each piece of an output. For a name that ends in `.gz`, each becomes a member of gzip: members join
 * into one stream, so the file is valid wherever the writing stops.
 */
export function packerFor(path: string): <Piece extends string | Uint8Array>(piece: Piece) => Piece | Buffer {
  return /\.gz$/i.test(path) ? (piece) => gzipSync(piece) : (piece) => piece;
}
