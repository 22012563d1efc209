/** A graph on the vertices 0 to `vertices` − 1, without loops. */
export interface Graph {
  readonly vertices: number;
  readonly directed: boolean;
  /** In lexicographic order. An undirected edge has its lesser end first; an arc has its tail. */
  readonly edges: readonly (readonly [number, number])[];
  /** As nauty writes it: graph6, or digraph6 if directed. */
  readonly graph6: string;
}
