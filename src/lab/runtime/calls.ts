/** The calls that look at a kernel's variables. */
import bootstrap from '../../../jupyterlab_typecheck/kernel/bootstrap.py';
import looking from '../../../jupyterlab_typecheck/kernel/looking.py';
import recorder from '../../../jupyterlab_typecheck/kernel/recorder.py';
import tables from '../../../jupyterlab_typecheck/kernel/tables.py';
import values from '../../../jupyterlab_typecheck/kernel/values.py';
import verification from '../../../jupyterlab_typecheck/kernel/verification.py';
import { MAX_CELL_WORDS } from '../../base/limits';
import type { CellRun, Verification } from '../../base/observations';
import type { KernelCall } from '../tokens';

const OBSERVING = { looking, tables, values };
const RECORDING = { ...OBSERVING, bootstrap, recorder };

/** The variables that `code` may have to do with, or `null` for all. */
function namesIn(code: string): string[] | null {
  const words = new Set<string>();
  for (const [word] of code.matchAll(/[\p{ID_Start}_]\p{ID_Continue}*/gu))
    if (words.add(word.normalize('NFKC')).size >= MAX_CELL_WORDS) break;
  return words.has('reveal_locals') ? null : [...words];
}

/** Gives the JSON text of a `Snapshot`, with the variables that `code` may have to do with. */
export function observeCall(code: string): KernelCall {
  return { modules: OBSERVING, function: 'values.observe', arguments: { names: namesIn(code) } };
}

/** Has the kernel make the `observeCall` of each cell by itself, when that cell has run. */
export function expectCall(
  page: string,
  runs: readonly (CellRun & { code: string })[]
): KernelCall {
  const cells = runs.map(run => ({ ...run, names: namesIn(run.code) }));
  return { modules: RECORDING, function: 'recorder.expect', arguments: { page, cells } };
}

/** Gives the `run` and the `snapshot` of each expected cell that has ended. */
export function collectCall(page: string, stop: boolean): KernelCall {
  return { modules: RECORDING, function: 'recorder.collect', arguments: { page, stop } };
}

/** Gives the contradictions for each cell. */
export function verifyCall(cells: readonly Verification[]): KernelCall {
  return {
    modules: { looking, verification },
    function: 'verification.verify',
    arguments: { cells }
  };
}

/** As `observeCall`, for all variables. It also says which of these inputs the kernel has run. */
export function resumeCall(
  inputs: readonly (readonly [count: number, text: string])[]
): KernelCall {
  return { modules: OBSERVING, function: 'values.observe', arguments: { names: null, inputs } };
}
