/** The calls that look at a kernel's variables. */
import looking from '../../../jupyterlab_typecheck/kernel/looking.py';
import tables from '../../../jupyterlab_typecheck/kernel/tables.py';
import values from '../../../jupyterlab_typecheck/kernel/values.py';
import verification from '../../../jupyterlab_typecheck/kernel/verification.py';
import { MAX_CELL_WORDS } from '../../base/limits';
import type { Verification } from '../../base/observations';
import type { KernelCall } from '../tokens';

/** Gives the JSON text of a `Snapshot`, with the variables that `code` may have to do with. */
export function observeCall(code: string): KernelCall {
  const words = new Set<string>();
  for (const [word] of code.matchAll(/[\p{ID_Start}_]\p{ID_Continue}*/gu))
    if (words.add(word.normalize('NFKC')).size >= MAX_CELL_WORDS) break;
  const names = words.has('reveal_locals') ? null : [...words];
  return { modules: { looking, tables, values }, function: 'values.observe', arguments: { names } };
}

/** Gives the contradictions for each cell. */
export function verifyCall(cells: readonly Verification[]): KernelCall {
  return {
    modules: { looking, verification },
    function: 'verification.verify',
    arguments: { cells }
  };
}
