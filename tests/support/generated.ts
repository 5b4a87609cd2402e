/**
 * Python as the judge of generated programs. After each statement, every fact that we state of a
 * variable must equal the real one, and a statement that we accuse must raise.
 */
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
  /** Each is a cell. Python stops at the first that raises. */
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
  /** The variables after each statement that finished. */
  readonly states: Record<string, Claims>[];
  readonly error: string | null;
}

function agrees(claim: unknown, real: unknown): boolean {
  if (claim === undefined) return true;
  if (typeof claim !== 'object' || claim === null) return claim === real;
  if (typeof real !== 'object' || real === null) return false;
  if (Array.isArray(claim) && claim.length !== (real as unknown[]).length) return false;
  return Object.entries(claim).every(([key, part]) => agrees(part, (real as Claims)[key]));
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
  programs.forEach(({ seed, statements }, at) => {
    const { states, error } = runs[at];
    const ran = statements.slice(0, states.length + (error ? 1 : 0));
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
      if (message) return `is accused, but runs: ${message.message}`;
      return document.inspect(id, undefined, {}, ({ flow }) => wrongClaim(flow, states[i]));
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
