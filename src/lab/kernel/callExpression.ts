import bootstrap from '../../../jupyterlab_typecheck/kernel/bootstrap.py';
import type { KernelCall } from '../tokens';

/**
 * One Python expression that makes the call. It binds no name in the user's namespace and trusts
 * none there. All that varies goes in as JSON inside a string literal, so it stays data.
 */
export function callExpression(call: KernelCall & { readonly ownRequest?: object }): string {
  // A JSON string is also a Python string literal.
  const source = JSON.stringify(bootstrap);
  const request = JSON.stringify(JSON.stringify(call));
  const code = `builtins.compile(${source}, "<frozen jupyterlab_typecheck.kernel>", "exec")`;
  const run = `builtins.exec(${code}, scope) or scope["answer"](${request})`;
  return `(lambda builtins, scope: ${run})(__import__("builtins"), {})`;
}

/** What a kernel makes of the object that `bootstrap.py` returns. */
interface EvaluatedExpression {
  readonly evalue?: string;
  readonly data?: { readonly 'application/json'?: { value?: unknown; error?: string } };
}

export function valueOf(answer: unknown): unknown {
  const evaluated = answer as EvaluatedExpression | undefined;
  const envelope = evaluated?.data?.['application/json'];
  if (envelope && 'value' in envelope) return envelope.value;
  if (!evaluated) return undefined;
  throw new Error(envelope?.error ?? evaluated.evalue ?? 'The kernel gave no answer.');
}
