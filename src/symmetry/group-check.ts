/** What a problem says where the symmetry of its user's formula has not been proved. */
export function symmetryWarnings(spec: Readonly<Record<string, unknown>>): string[] {
  if (spec.formula === undefined || spec.provedSymmetric === true) return [];
  return ['the formula is assumed to be symmetric; if a relabelling of a model is no model, objects may be missing'];
}
