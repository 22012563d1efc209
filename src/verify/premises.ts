import type { Cnf } from '../formats/cnf.js';
import type { ManifestCase } from '../formats/manifest.js';
import type { Family, Rule } from './family.js';
import { lexLeaderRule } from './lex-leader.js';
import type { Lines } from './lines.js';
import { Premise } from './premise.js';
import { ReasonReader } from './reasons.js';
import { locate, reject } from './rejection.js';

/** What the generic rules need to know of a part. */
export interface PartFacts {
  readonly cube: readonly number[];
  /** The cube of each part that this one needs, by its id. */
  readonly neededCubes: ReadonlyMap<string, readonly number[]>;
  readonly objects: Lines;
}

/** Checks each clause of a part's formula against the rule that its line of `reasons` names. */
export class PremiseChecker {
  private readonly clause: Premise;
  private readonly rulesByCase = new Map<ManifestCase, ReadonlyMap<string, Rule>>();

  constructor(private readonly family: Family) {
    this.clause = new Premise(family.variables);
  }

  check(formula: Cnf, reasonBytes: Buffer, certificateCase: ManifestCase, facts: PartFacts): void {
    const rules = new Map(this.caseRules(certificateCase))
      .set('cube', (clause, args) => args.length === 0 && facts.cube.some((literal) => clause.is([literal])))
      .set('solution', (clause, args) => args.length === 1 && clause.is(this.blockingClause(facts.objects, args[0])));
    if (this.family.lemmaOf?.(certificateCase) !== undefined) rules.delete('solution');
    const reasons = new ReasonReader(reasonBytes, [...rules.keys()]);
    const { literals } = formula;
    const { variables } = this.family;
    let number = 1;
    try {
      for (let start = 0, end = 0; end < literals.length; end++) {
        if (Math.abs(literals[end]) > variables) reject(`literal ${literals[end]} is of no variable of the claim`);
        if (literals[end] !== 0) continue;
        if (!reasons.next()) reject('it has no reason');
        this.checkPremise(this.clause.load(literals, start, end), reasons, rules, facts);
        start = end + 1;
        number++;
      }
    } catch (error) {
      throw locate(error, `premise ${number}`);
    }
    if (reasons.next()) reject(`there are more reasons than the ${formula.clauseCount} premises`);
  }

  private checkPremise(
    clause: Premise,
    reason: ReasonReader,
    rules: ReadonlyMap<string, Rule>,
    facts: PartFacts,
  ): void {
    if (reason.rule === 'part') {
      const id = reason.text();
      const cube = facts.neededCubes.get(id) ?? reject(`part ${id} is missing from the parts that this one needs`);
      if (!clause.is([...new Set(cube)].map((literal) => -literal))) reject(`it is not the negated cube of part ${id}`);
    } else {
      const rule =
        rules.get(reason.rule) ?? reject(`the claim has no rule ${JSON.stringify(reason.rule.slice(0, 40))}`);
      if (!rule(clause, reason.integers())) reject(`it is no instance of rule "${reason.rule}" under this claim`);
    }
  }

  private caseRules(certificateCase: ManifestCase): ReadonlyMap<string, Rule> {
    let rules = this.rulesByCase.get(certificateCase);
    if (rules === undefined) {
      const family = this.family.lemmaOf?.(certificateCase) ?? this.family;
      const lex = lexLeaderRule(family.group, certificateCase.order);
      rules = new Map(Object.entries({ ...family.rules(certificateCase), lex }));
      this.rulesByCase.set(certificateCase, rules);
    }
    return rules;
  }

  private blockingClause(objects: Lines, index: number): number[] {
    if (index < 0 || index >= objects.count)
      reject(`it blocks solution ${index}, which is missing from the part's list`);
    const object = this.family.readObject(objects.at(index));
    const literals: number[] = [];
    for (let variable = 1; variable <= this.family.objectVariables; variable++) {
      literals.push(object[variable - 1] ? -variable : variable);
    }
    return literals;
  }
}
