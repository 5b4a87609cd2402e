import docstrings from '../../../jupyterlab_typecheck/kernel/docstrings.py';
import type { Documentation } from '../../base/editorAnswers';
import type { IEditorHelp } from '../editing/tokens';
import type { ICheckSession } from '../tokens';
import { KernelDocstrings } from './kernelDocstrings';

const fromKernels = new KernelDocstrings(docstrings);

/** The docstring from the library's files or, failing that, from a kernel. */
export async function docstringOf(
  { docstring, runtimeName }: Documentation,
  session: ICheckSession,
  help: IEditorHelp
): Promise<string> {
  if (docstring || !runtimeName || !help.isOn('kernelDocstrings')) return docstring ?? '';
  // A `.py` file has no kernel, and is checked with the packages of a notebook's.
  const sessions = session.kernel ? [session] : [...help.checker.sessions];
  const kernel = sessions.find(each => each.isPython && each.kernel?.state === 'idle')?.kernel;
  return kernel ? fromKernels.get(kernel, runtimeName) : '';
}
