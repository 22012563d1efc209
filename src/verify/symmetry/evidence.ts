import { z } from 'zod';

const variable = z.int32().min(1);
const inputs = z.array(z.int32().refine((literal) => literal !== 0, '0 is no literal'));
const counters = z.array(z.strictObject({ first: variable, height: z.int().min(1), inputs }));

/** How the group acts on a formula's auxiliary variables. It is a hint: it changes no model, and all of it is checked. */
export const evidenceSchema = z.strictObject({
  indexed: z.array(
    z.strictObject({ tuples: z.boolean(), variables: z.array(variable), points: z.array(z.array(z.int().min(0))) }),
  ),
  gates: z.array(z.strictObject({ output: variable, inputs })),
  counters,
  networks: counters.optional(),
});

export type Evidence = z.infer<typeof evidenceSchema>;

export const NO_EVIDENCE: Evidence = { indexed: [], gates: [], counters: [] };
