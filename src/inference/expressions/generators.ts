/** `yield`, and what a generator's declared result says of it. */
import { constantType } from '../../declarations/literalTypes';
import { isAssignable, newRelation } from '../../relations/assignability';
import { Solver } from '../../relations/relation';
import type { Yield } from '../../syntax/ast';
import { ANY, instance, NONE, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf } from '../../types/queries';
import { asAncestor } from '../../types/transform';
import { asDeclared, membersOf } from '../../types/unions';
import { knownClass } from '../../types/wellKnown';
import { infer, report, type Flow, type GeneratorTypes } from '../flow/flow';
import { checkFit } from '../mismatch';
import { iterate } from './iteration';

/** What a generator declared to give `declared` yields, is sent and returns; nothing if none can give it. */
export function generatorParts(
  declared: Type,
  isAsync: boolean
): (GeneratorTypes & { returns: Type }) | undefined {
  const cls = knownClass(isAsync ? 'typing.AsyncGenerator' : 'typing.Generator');
  const { typeParams } = cls.definition;
  for (const member of membersOf(declared)) {
    if (member.kind === 'instance' && /^types\.(Async)?GeneratorType$/.test(member.cls.fullName))
      return generatorParts(asAncestor(member, cls) ?? NONE, isAsync);
    const solver = new Solver(typeParams);
    const relation = newRelation(solver);
    if (!relation.fits(instance(cls, typeParams), member)) continue;
    const [yields, sends, returns] = typeParams.map(param => solver.valueOf(param, relation));
    return { yields: yields ?? ANY, sends: sends ?? ANY, returns: returns ?? ANY };
  }
  return undefined;
}

export function inferYield(flow: Flow, node: Yield): Type {
  const declared = flow.function?.generator;
  const { value } = node;
  const given = value ? infer(flow, value, node.from ? undefined : declared?.yields) : NONE;
  const element = node.from ? iterate(flow, given, value!) : given;
  // Every item of a display is yielded, so each has to fit.
  const written = node.from && declared && (value?.kind === 'Tuple' || value?.kind === 'List');
  const type =
    written && value.items.every(item => constantType(item, true)) ? asDeclared(element) : element;
  flow.function?.yielded.push(type);
  if (declared) {
    checkFit(
      flow,
      { type, target: declared.yields, span: value ?? node, value: node.from ? undefined : value },
      'misc',
      (actual, wanted) =>
        `Incompatible types in "${node.from ? 'yield from' : 'yield'}" (actual type ${actual}, expected type ${wanted})`
    );
  }
  if (!node.from) return declared?.sends ?? UNKNOWN;
  const inner = given.kind === 'instance' ? asAncestor(given, 'typing.Generator') : undefined;
  const takes = inner && argumentOf(inner, 1);
  if (declared && takes && takes.kind !== 'none' && !isAssignable(declared.sends, takes)) {
    report(
      flow,
      value!,
      'misc',
      `This generator is sent ${quote(declared.sends)}, but the one it yields from takes ${quote(takes)}`
    );
  }
  return inner ? argumentOf(inner, 2) : UNKNOWN;
}
