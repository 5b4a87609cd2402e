/**
 * A run speaks of the end of its cell, so it changes what the cell leaves to others and never what
 * is said of the cell itself: that has just run, and may have changed a value along the way.
 */
import type { SeenValue } from '../../base/observations';
import type { Binding } from '../../inference/flow/state';
import type { Stmt } from '../../syntax/ast';
import { withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { mayChangeContents, namesKeptElsewhere } from './cellUses';
import {
  fillGap,
  observedType,
  withoutContents,
  withSeenFacts,
  type ClassSources
} from './observedTypes';

export interface CellEnd {
  readonly body: readonly Stmt[];
  /** The bindings that the cell made or changed. */
  readonly own: ReadonlyMap<string, Binding>;
  /** The bindings of earlier cells that it read. */
  readonly used: ReadonlyMap<string, Binding>;
  /** Gives a type the facts that its objects have at the end of the cell. */
  readonly current: (type: Type) => Type;
}

/** The bindings that the cell leaves in place of the inferred ones. */
export function observedBindings(
  { body, own, used, current }: CellEnd,
  values: ReadonlyMap<string, SeenValue>,
  sources: ClassSources
): Map<string, Binding> {
  const changes = new Map<string, Binding>();
  const change = (name: string, binding: Binding, type: Type | undefined): void => {
    if (!type) return;
    const assigned = binding.annotation ?? withoutFacts(type);
    changes.set(name, { ...binding, type, assigned, observed: true });
  };
  let kept: ReadonlySet<string> | undefined;
  for (const [name, value] of values) {
    const binding = own.get(name);
    if (binding?.declaration?.kind !== 'variable' || binding.deleted) continue;
    const isKept = value.columns && (kept ??= namesKeptElsewhere(body)).has(name);
    const seen = isKept ? { ...value, shared: true } : value;
    change(
      name,
      binding,
      (binding.annotation ? withSeenFacts : fillGap)(current(binding.type), seen, sources, name)
    );
  }
  if (![...used.values()].some(binding => binding.observed)) return changes;
  // A part of what was seen, as in `rows = data["rows"]`, is itself only what was seen.
  for (const [name, binding] of own) {
    const { type, annotation, declaration, observed } = binding;
    if (changes.has(name) || observed || annotation || declaration?.kind !== 'variable') continue;
    const seen = values.get(name);
    if (seen?.columns) continue;
    const options = type.kind === 'union' && type.guessed ? type.members : [];
    if (isOpenCollection(type)) change(name, binding, seenAgain([type], seen, sources) ?? type);
    else change(name, binding, seenAgain(options, seen, sources));
  }
  // What an earlier run showed of a collection's contents is out of date once they may have changed.
  const exposed = [...new Map([...used, ...own])].filter(
    ([name, { observed, type }]) => observed && !changes.has(name) && isOpenCollection(type)
  );
  if (!exposed.length || !mayChangeContents(body)) return changes;
  for (const [name, binding] of exposed) {
    const again = seenAgain([binding.type], values.get(name), sources);
    change(name, binding, again ?? withoutContents(binding.type));
  }
  return changes;
}

function isOpenCollection(type: Type): boolean {
  return type.kind === 'instance' && type.refinement?.accepts === 'anything';
}

/** The type that was seen, if it has the class of one of the options. */
function seenAgain(
  options: readonly Type[],
  seen: SeenValue | undefined,
  sources: ClassSources
): Type | undefined {
  const now = seen && options.length ? observedType(seen, sources) : undefined;
  const fits = (option: Type): boolean =>
    option.kind === 'instance' && now?.kind === 'instance' && option.cls === now.cls;
  return options.some(fits) ? now : undefined;
}
