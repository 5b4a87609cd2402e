import bootstrap from '../../../jupyterlab_typecheck/kernel/bootstrap.py';
import type { KernelCall } from '../tokens';

/**
 * One Python expression that makes the call. It binds no name in the user's namespace and trusts
 * none there. All that varies goes in as JSON inside a string literal, so it stays data.
 */
export function callExpression(call: KernelCall): string {
  // A JSON string is also a Python string literal.
  const source = JSON.stringify(bootstrap);
  const request = JSON.stringify(JSON.stringify(call));
  return `(lambda scope: __import__("builtins").exec(${source}, scope) or scope["answer"](${request}))({})`;
}
