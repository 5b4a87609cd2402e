/**
 * Python as the judge of generated programs. After each statement, every fact that we state of a
 * variable must equal the real one, and a statement that we accuse must raise.
 */
import { writeFileSync } from 'node:fs';
import type { Flow } from '../../src/inference/flow/flow';
import { current } from '../../src/inference/flow/objects';
import { createProgram } from '../../src/program/program';
import type { Type } from '../../src/types/model';
import { cellsOf, finish, setupOf } from './checker';
import { filesWithPackages, realEnvironment } from './packages';
import { askPython } from './python';

/** What is known of one value, by aspect: `{ columns: ['a'], length: 3 }`. `undefined` states nothing, at any depth. */
export type Claims = Record<string, unknown>;

export interface Generated {
  readonly seed: number;
  /** Each is a cell. Of those that raise, one is kept, and put last. */
  readonly statements: readonly string[];
}

export interface Trial {
  /** The first cell of every program: its imports, and what else they all share. */
  readonly setup: string;
  readonly programs: readonly Generated[];
  /** Python source that defines `describe(value)`, which gives the real aspects as JSON data. */
  readonly describer: string;
  /** `refreshed` brings the facts of a value inside this one up to date. */
  claimsOf(value: Type, refreshed: (part: Type) => Type): Claims | undefined;
  readonly variants?: readonly string[];
  /** Another interpreter, which must have the packages that `environment` finds. */
  readonly python?: string;
  readonly environment?: ReturnType<typeof realEnvironment>;
}

export interface Verdict {
  /** Each is a whole report: the seed, the program and what is wrong. */
  readonly disagreements: string[];
  /** A test should require these to be high, or silence would pass it. */
  readonly confirmedClaims: number;
  readonly crashes: number;
  readonly crashesFound: number;
}

interface Ran {
  readonly statements: string[];
  /** The variables after each statement that finished. */
  readonly states: { variables: Record<string, Claims>; reached: number[] }[];
}

function agrees(claim: unknown, real: unknown): boolean {
  if (claim === undefined) return true;
  if (typeof claim !== 'object' || claim === null) return claim === real;
  if (typeof real !== 'object' || real === null) return false;
  if (Array.isArray(claim) && claim.length !== (real as unknown[]).length) return false;
  return Object.entries(claim).every(([key, part]) =>
    // The columns that there may be.
    key === 'within' && part
      ? ((real as Claims).columns as string[]).every(label => (part as string[]).includes(label))
      : agrees(part, (real as Claims)[key])
  );
}

export function judgeGenerated(trial: Trial): Verdict {
  const { setup, programs, describer, variants = [], python } = trial;
  const environment = trial.environment ?? realEnvironment(...variants);
  const runs = askPython<Ran[]>(
    'run_generated.py',
    { setup, describer, programs },
    { variants, python }
  );
  const checker = createProgram(filesWithPackages({}, environment));
  const verdict = {
    disagreements: [] as string[],
    confirmedClaims: 0,
    crashes: 0,
    crashesFound: 0
  };
  programs.forEach(({ seed }, at) => {
    const { states, statements: ran } = runs[at];
    const cells = cellsOf([setup, ...ran]);
    const document = checker.open(setupOf({ environment }));
    document.setCells(cells);
    finish(document);
    const faultAt = (i: number): string | undefined => {
      const { id } = cells[i + 1];
      const message = document
        .result(id)
        .diagnostics.find(({ code, severity }) => severity === 'error' || code === 'internal');
      if (message?.code === 'internal') return message.message;
      if (i === states.length) return void (verdict.crashes++, message && verdict.crashesFound++);
      const line = message && ran[i].slice(0, message.start).split('\n').length - 1;
      if (message && states[i].reached.includes(line!))
        return `is accused, but runs: ${message.message}`;
      return document.inspect(id, undefined, {}, ({ flow }) =>
        wrongClaim(flow, states[i].variables)
      );
    };
    const wrongClaim = (flow: Flow, state: Record<string, Claims>): string | undefined => {
      for (const [name, real] of Object.entries(state)) {
        const binding = flow.state.bindings.get(name) ?? flow.globals.before(name);
        const refreshed = (type: Type) => current(flow, type);
        const claims = binding && trial.claimsOf(refreshed(binding.type), refreshed);
        if (!agrees(claims, real))
          return `leaves ${name} as ${JSON.stringify(real)}, not ${JSON.stringify(claims)}`;
        verdict.confirmedClaims += Object.values(claims ?? {}).filter(
          claim => claim !== undefined
        ).length;
      }
      return undefined;
    };
    for (let i = 0; i < ran.length; i++) {
      const fault = faultAt(i);
      if (!fault) continue;
      verdict.disagreements.push(`Seed ${seed}:\n${ran.slice(0, i + 1).join('\n')}\n^ ${fault}`);
      break;
    }
    document.close();
  });
  return verdict;
}

/** Fails on any disagreement, and on silence: `least` is the claims for each program, and the share of crashes. */
export function expectAgreement(trial: Trial, least: { claims: number; crashes: number }): void {
  const { disagreements, confirmedClaims, crashes, crashesFound } = judgeGenerated(trial);
  if (process.env.FUZZ_REPORT)
    writeFileSync(
      process.env.FUZZ_REPORT,
      JSON.stringify({ disagreements, confirmedClaims, crashes, crashesFound })
    );
  expect(disagreements.slice(0, 5).join('\n\n')).toBe('');
  expect(confirmedClaims).toBeGreaterThan(trial.programs.length * least.claims);
  expect(crashesFound).toBeGreaterThanOrEqual(crashes * least.crashes);
}
