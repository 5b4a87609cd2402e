/** Rules about what is assigned to or annotated, apart from whether the value fits. */
import { allows } from '../../diagnostics/allowances';
import { Clue, FILLING_METHODS } from '../../binding/clues';
import { declaresAlias } from '../../declarations/qualifiers';
import { findMember } from '../../relations/members';
import type { Attribute, Expr, Name, Stmt } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { PLACEHOLDER } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { inferSilently, report, type Flow } from '../flow/flow';

export function checkEmptyVariable(flow: Flow, name: Name, type: Type): void {
  if (!flow.home.hasClue(Clue.fills(name.id))) demandAnnotation(flow, name, type);
}

/** `self.items = []`, where that is what first declares the attribute. */
export function checkEmptyAttribute(flow: Flow, { value, attr }: Attribute, type: Type): void {
  if (!(type.holds & Holds.Placeholder) || !flow.function || flow.function.untyped) return;
  const self = inferSilently(flow, value);
  const cls = self.kind === 'variable' ? instanceBehind(self)?.cls : undefined;
  const member = cls && findMember(cls, attr.id)?.member;
  if (member?.location?.start !== attr.start || member.declared) return;
  if (findMember(cls!, attr.id, { after: cls })) return;
  if (!fillsAttribute(flow.function.declaration.node.body, attr.id))
    demandAnnotation(flow, attr, type);
}

function demandAnnotation(flow: Flow, name: Name, type: Type): void {
  const empty =
    type.kind === 'instance' &&
    type.args[0] === PLACEHOLDER &&
    type.args.every(arg => arg.holds & Holds.Dynamic);
  if (!empty) return;
  const hint = `${name.id}: ${type.cls.name}[${type.args.map(() => '<type>').join(', ')}] = ...`;
  report(flow, name, 'var-annotated', `Need type annotation for "${name.id}" (hint: "${hint}")`, {
    flag: 'require_var_annotations'
  });
}

function fillsAttribute(body: readonly Stmt[], name: string): boolean {
  const isIt = (expr: Expr): boolean => expr.kind === 'Attribute' && expr.attr.id === name;
  let fills = false;
  walk(body, node => {
    if (node.kind === 'Attribute') fills ||= FILLING_METHODS.has(node.attr.id) && isIt(node.value);
    else if (node.kind === 'AugAssign') fills ||= isIt(node.target);
    else if (node.kind === 'Assign')
      fills ||= node.targets.some(target => target.kind === 'Subscript' && isIt(target.value));
    return !fills;
  });
  return fills;
}

/** Only a name, or an attribute of a method's own object, can be declared. */
export function checkAnnotatedTarget(flow: Flow, target: Expr): void {
  if (target.kind === 'Name' || allows(flow.home, 'foreign-annotation')) return;
  const holder = target.kind === 'Attribute' ? target.value : undefined;
  const receiver = flow.function?.declaration.node.params[0]?.name.id;
  if (holder?.kind !== 'Name' || ![receiver, 'self', 'cls'].includes(holder.id))
    report(flow, target, 'misc', 'Only a name or an attribute of "self" can be annotated');
}

export function checkAliasKept(flow: Flow, name: Name): void {
  const earlier = flow.state.bindings.get(name.id)?.declaration;
  if (earlier?.kind === 'variable' && !allows(flow.home, 'redeclaration') && declaresAlias(earlier))
    report(flow, name, 'misc', `Cannot assign to type alias "${name.id}"`);
}
