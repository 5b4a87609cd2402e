/** An unannotated collection takes its element type from what is put into it. */
import { MAX_TYPE_DEPTH } from '../../base/limits';
import { loosenCollection } from '../../declarations/looseness';
import { join } from '../../relations/join';
import type { Expr } from '../../syntax/ast';
import { instance, PLACEHOLDER, strType, UNKNOWN, withoutFacts } from '../../types/create';
import { typeKey } from '../../types/key';
import type { Instance, Type } from '../../types/model';
import { depthOf, widen } from '../../types/transform';
import { asGuess } from '../../types/unions';
import type { Arg } from '../calls/outcome';
import type { Flow } from '../flow/flow';
import { carry } from '../flow/objects';
import { bindingOf } from '../flow/references';
import { mappingParts } from './displays';
import { elementType } from './iteration';

export function isFillable(type: Type): type is Instance & { readonly fillable: true } {
  return type.kind === 'instance' && type.refinement?.accepts !== undefined;
}

/** Records that the collection named by `holder` now holds `added` too, one type for each type argument. */
export function fill(flow: Flow, holder: Expr, collection: Instance, added: readonly Type[]): void {
  const binding = holder.kind === 'Name' ? bindingOf(flow, holder.id, holder.start) : undefined;
  if (
    holder.kind !== 'Name' ||
    !binding ||
    typeKey(withoutFacts(binding.type)) !== typeKey(collection)
  )
    return;
  const args = collection.args.map((arg, i) => {
    const item = added[i] ?? PLACEHOLDER;
    // `None` beside nothing else is as much a placeholder in a collection as it is in a variable.
    if (item.kind === 'none' && arg === PLACEHOLDER) return UNKNOWN;
    return asGuess(
      join([arg, depthOf(item) >= MAX_TYPE_DEPTH ? UNKNOWN : loosenCollection(widen(item))])
    );
  });
  const type = instance(collection.cls, args, collection);
  if (typeKey(type) === typeKey(collection)) return;
  const filled = {
    ...binding,
    type: carry(flow, binding.type, type),
    assigned: type,
    members: undefined
  };
  flow.state.set(holder.id, filled);
  if (flow.scope.kind === 'module' || flow.scope.symbols.has(holder.id))
    flow.history.push({ name: holder.id, binding: filled });
}

/** What a method such as `append` or `update` puts into the collection. */
export function addedBy(
  flow: Flow,
  collection: Instance,
  method: string,
  args: readonly Arg[]
): Type[] | undefined {
  const last = args.at(-1);
  if (!last) return undefined;
  const isMapping = collection.args.length > 1;
  switch (method) {
    case 'append':
    case 'appendleft':
    case 'add':
    case 'insert':
      return [last.type];
    case 'setdefault':
      return [args[0].type, args.length > 1 ? last.type : UNKNOWN];
    case 'extend':
    case 'update':
      if (!isMapping) return [elementType(flow, last.type, last.span) ?? UNKNOWN];
      return args.length > 1
        ? [UNKNOWN, UNKNOWN]
        : last.keyword
          ? [strType(), last.type]
          : mappingParts(last.type);
    default:
      return undefined;
  }
}
