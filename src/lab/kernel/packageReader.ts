import archives from '../../../jupyterlab_typecheck/kernel/archives.py';
import environment from '../../../jupyterlab_typecheck/kernel/environment.py';
import packages from '../../../jupyterlab_typecheck/kernel/packages.py';
import prefetch from '../../../jupyterlab_typecheck/kernel/prefetch.py';
import reader from '../../../jupyterlab_typecheck/kernel/reader.py';
import type { KernelCall } from '../tokens';

/** A call of one of the functions of `reader.py`. */
export function packageReaderCall(name: string, args: object): KernelCall {
  const modules = { archives, environment, packages, prefetch, reader };
  return { modules, function: `reader.${name}`, arguments: args };
}
