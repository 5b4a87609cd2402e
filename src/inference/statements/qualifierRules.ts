/** Where `Final`, `ClassVar` and the other qualifiers may stand. */
import { dataclassOf } from '../../declarations/dataclasses';
import type { Qualified } from '../../declarations/qualifiers';
import { classAround } from '../../declarations/typeContext';
import type { AnnAssign } from '../../syntax/ast';
import { variablesIn } from '../../types/transform';
import { report, type Flow } from '../flow/flow';

export function checkQualifiers(flow: Flow, statement: AnnAssign, qualified: Qualified): void {
  const fault = qualified.qualifiers.size ? qualifierFault(flow, statement, qualified) : undefined;
  if (fault) report(flow, statement.annotation, 'misc', fault);
}

function qualifierFault(
  flow: Flow,
  { target, value }: AnnAssign,
  { type, qualifiers }: Qualified
): string | undefined {
  const { scope, home } = flow;
  const cls = scope.kind === 'class' ? classAround(scope) : undefined;
  const definition = cls?.definition;
  const itemOnly = (['Required', 'NotRequired', 'ReadOnly'] as const).find(qualifier =>
    qualifiers.has(qualifier)
  );
  if (itemOnly && !definition?.typedDict && !definition?.incomplete)
    return `"${itemOnly}" can be used only in a TypedDict`;
  const [first] = qualifiers;
  if (!qualifiers.has('Final') && !qualifiers.has('ClassVar')) return undefined;
  const isNamedTuple = definition?.mro[1]?.cls.name === 'NamedTupleFallback';
  if (definition?.typedDict || isNamedTuple)
    return `"${first}" cannot be used in a ${isNamedTuple ? 'NamedTuple' : 'TypedDict'}`;
  const isDataclass = cls !== undefined && dataclassOf(cls) !== undefined;
  if (qualifiers.has('ClassVar')) {
    if (!cls) return '"ClassVar" can be used only in a class body';
    if (qualifiers.has('Final') && !(isDataclass && first === 'ClassVar'))
      return 'A variable cannot be both "Final" and "ClassVar"';
    const generic = [...variablesIn(type ? [type] : []).values()].some(variable =>
      definition!.typeParams.some(({ id }) => id === variable.id)
    );
    return generic ? '"ClassVar" cannot contain type variables' : undefined;
  }
  if (target.kind !== 'Name')
    return flow.function?.declaration.name.id === '__init__'
      ? undefined
      : 'A final attribute can be declared only in a class body or in "__init__"';
  if (flow.loop && scope.kind === 'function') return '"Final" cannot be used inside a loop';
  if (
    value ||
    (type &&
      (home.isStub ||
        isDataclass ||
        definition?.isProtocol ||
        definition?.setsThroughSelf(target.id)))
  )
    return undefined;
  return `Final name "${target.id}" must be given a value`;
}
