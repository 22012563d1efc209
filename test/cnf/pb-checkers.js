import { expect } from 'vitest';
import { verifyProof } from '../../dist/checkers/formula-proof.js';
import { Rejection } from '../../dist/verify/rejection.js';
import { hasTool, runTool } from '../support/tools.js';

const VERIPB_VERDICTS = { UNSAT: 'UNSATISFIABLE', SAT: 'SATISFIABLE', NONE: 'NO CONCLUSION' };
const HAS_VERIPB = hasTool('veripb');

/** Our checker, and VeriPB where it is on PATH, must find the proof to be `UNSAT`, `SAT`, `NONE` or `REJECTED`. */
export async function expectVerdict(formula, proof, expected) {
  const ours = await verifyProof(formula, proof).then(
    ({ conclusion }) => ({ verdict: conclusion.kind }),
    (error) => {
      if (!(error instanceof Rejection)) throw error;
      return { verdict: 'REJECTED', reason: error.message };
    },
  );
  expect(ours.verdict, ours.reason).toBe(expected);
  if (!HAS_VERIPB) return;
  const { stdout, stderr } = runTool('veripb', [formula, proof]);
  expect(/^s VERIFIED (.*)/m.exec(stdout)?.[1], stderr).toBe(VERIPB_VERDICTS[expected]);
  if (expected === 'REJECTED') expect(stderr).toContain('Verification error');
}
