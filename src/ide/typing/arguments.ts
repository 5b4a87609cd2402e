/** Which parameter an argument goes to, in a call that may be unfinished. */
import type { Argument } from '../../syntax/ast';
import type { Parameter, Signature } from '../../types/model';
import { isPositional, takesKeyword } from '../../types/queries';

export function parameterNamed({ params }: Signature, name: string): Parameter | undefined {
  return (
    params.find(param => param.name === name && takesKeyword(param)) ??
    params.find(param => param.category === 'keywords')
  );
}

/** The parameters that may still be given by keyword. */
export function openKeywords(sig: Signature, given: readonly Argument[]): Parameter[] {
  const filled = given.map((arg, i) => parameterFor(sig, given.slice(0, i), arg.keyword?.id));
  return sig.params.filter(param => takesKeyword(param) && !filled.includes(param));
}

/** The parameter of the argument that comes after `earlier`. */
export function parameterFor(
  sig: Signature,
  earlier: readonly Argument[],
  keyword: string | undefined
): Parameter | undefined {
  if (keyword !== undefined) return parameterNamed(sig, keyword);
  const position = earlier.filter(arg => !arg.keyword && arg.star !== '**').length;
  return (
    sig.params.filter(isPositional)[position] ??
    sig.params.find(param => param.category === 'variadic')
  );
}
