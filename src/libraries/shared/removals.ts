/** Names and keywords that a library no longer has. They are only consulted once the installed version has refused one. */
import { byName, type Advice, type Model } from '../../models/model';
import { parameterNames } from './options';

/** A name that does just what the old one did, or advice in words. */
export type Replacement = { readonly exactly: string } | string;

export const exactly = (name: string): Replacement => ({ exactly: name });

export function adviceFor(replacement: Replacement | undefined): Advice | undefined {
  if (typeof replacement !== 'object')
    return replacement === undefined ? undefined : { text: `it was removed; ${replacement}` };
  return {
    text: `it was replaced by "${replacement.exactly}"`,
    suggestion: replacement.exactly,
    isExact: true
  };
}

/** `names` are by full path. `keywords` are by `function.keyword`, or `*.keyword` for any function. */
export function removals(
  names: Readonly<Record<string, Replacement>>,
  keywords: Readonly<Record<string, Replacement>> = {}
): Model {
  const [byPath, byKeyword] = [byName(names), byName(keywords)];
  return {
    missing: ({ paths }) => adviceFor(paths.map(path => byPath.get(path)).find(Boolean)),
    explain(call, faults) {
      const refused = call.args.flatMap(({ keyword }) => {
        const advice =
          keyword &&
          adviceFor(
            byKeyword.get(`${call.name}.${keyword.id}`) ?? byKeyword.get(`*.${keyword.id}`)
          );
        const isRefused =
          keyword &&
          !parameterNames(call.callee.type).includes(keyword.id) &&
          faults.some(
            ({ code, start, end }) =>
              (code.startsWith('call-') && start <= keyword.start && keyword.start < end) ||
              code === 'call-overload'
          );
        if (!advice || !isRefused) return [];
        const message = `Unexpected keyword argument "${keyword.id}" for "${call.name}"; ${advice.text}`;
        return [
          {
            span: keyword,
            code: 'call-arg' as const,
            message,
            suggestion: advice.suggestion,
            isExact: advice.isExact
          }
        ];
      });
      return refused.length ? refused : undefined;
    }
  };
}
