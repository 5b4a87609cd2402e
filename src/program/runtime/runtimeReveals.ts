/** Adds the kernel's side to the answers of `reveal_type` and `reveal_locals`. */
import type { SeenValue } from '../../base/observations';
import type { Reveal, RevealedVariable, RuntimeValue } from '../../diagnostics/results';
import type { Binding } from '../../inference/flow/state';
import type { Flow } from '../../inference/flow/flow';
import { isAssignable } from '../../relations/assignability';
import type { Type } from '../../types/model';
import { printType } from '../../types/print';
import { erasedInstance } from '../../types/transform';
import { membersOf } from '../../types/unions';
import type { Observation } from '../kernelKnowledge';
import { observedType, type ClassSources } from './observedTypes';

export interface RevealContext {
  /** At the end of the cell. */
  readonly flow: Flow;
  readonly sources: ClassSources;
  /** The runs that may have seen a name: the cell's own, and that of the cell which bound it. */
  readonly observationsOf: (name: string) => readonly (Observation | undefined)[];
}

export function withRuntime(reveal: Reveal, context: RevealContext): Reveal {
  const { state, scope, globals } = context.flow;
  const isInClass = [...scope.declarationAt.values()].some(
    each => each.kind === 'class' && each.node.start < reveal.start && reveal.end <= each.node.end
  );
  if (isInClass) return reveal;
  /** Only the cell's last binding of a name has been seen. */
  const bindingOf = (name: string): Binding | undefined =>
    scope.symbols.get(name)?.some(({ at }) => at > reveal.start)
      ? undefined
      : (state.bindings.get(name) ?? globals.before(name));
  if (reveal.kind === 'type')
    return bindingOf(reveal.expression)?.observed ? { ...reveal, observed: true } : reveal;

  const complete = (variable: RevealedVariable): RevealedVariable => {
    const { name } = variable;
    const binding = bindingOf(name);
    const observations = binding ? context.observationsOf(name) : [];
    const seen = observations.map(each => each?.values.get(name)).find(Boolean);
    if (!binding || !seen) return variable;
    const isContradicted = observations.some(each =>
      each?.contradictions?.some(contradiction => contradiction.name === name)
    );
    const runtime = runtimeValue(seen, binding, isContradicted, context.sources);
    return { ...variable, runtime, ...(binding.observed && { observed: true }) };
  };
  return { ...reveal, variables: reveal.variables.map(complete) };
}

function runtimeValue(
  seen: SeenValue,
  binding: Binding,
  isContradicted: boolean,
  sources: ClassSources
): RuntimeValue {
  const { shape, dtype, columns } = seen;
  const type = observedType(seen, sources);
  const isSpelt = type.kind === 'none' || (type.kind === 'instance' && (seen.args || seen.items));
  const disagrees = isContradicted || !agrees(type, binding.annotation ?? binding.assigned);
  return { type: isSpelt ? printType(type) : seen.name, shape, dtype, columns, disagrees };
}

/** Looser than assignability: a value shows no literal, no `NewType` and no variance. */
function agrees(seen: Type, inferred: Type): boolean {
  return membersOf(seen).every(
    value => value.kind === 'dynamic' || membersOf(inferred).some(option => mayBe(value, option))
  );
}

function mayBe(value: Type, option: Type): boolean {
  if (option.kind === 'none') return value.kind === 'none';
  if (option.kind !== 'instance' || option.cls.definition.isNewType) return true;
  if (value.kind !== 'instance') return isAssignable(value, option);
  if (option.cls.definition.typedDict) return value.cls.fullName === 'builtins.dict';
  if (!isAssignable(erasedInstance(value.cls), erasedInstance(option.cls))) return false;
  const comparesContents = value.cls === option.cls && value.cls.fullName.startsWith('builtins.');
  return (
    !comparesContents ||
    option.refinement?.accepts !== undefined ||
    value.args.every((arg, i) => !option.args[i] || agrees(arg, option.args[i]))
  );
}
