/** Calls that speak to the checker: `reveal_type`, `reveal_locals`, `assert_type`, `cast`, `TypeForm`. */
import { plural } from '../../base/plural';
import { declaredSignature } from '../../declarations/signatures';
import type { RevealedVariable } from '../../diagnostics/results';
import { isSameType } from '../../relations/sameType';
import type { Call, Expr } from '../../syntax/ast';
import { ERROR, known, NONE, withoutFacts } from '../../types/create';
import { shownFacts } from '../../types/facts';
import { Holds, type Type } from '../../types/model';
import { printType, quote } from '../../types/print';
import { mentionsSelf, replaceVariables } from '../../types/transform';
import { evaluateTypeIn } from '../expressions/subscripts';
import { inferValue, report, type Flow } from '../flow/flow';
import { carry, current } from '../flow/objects';
import { bindingOf } from '../flow/references';
import type { Binding } from '../flow/state';

const ARITIES: Readonly<Record<string, number>> = {
  reveal_type: 1,
  reveal_locals: 0,
  assert_type: 2,
  cast: 2,
  TypeForm: 1
};

export function isDirective(name: string): boolean {
  return Object.hasOwn(ARITIES, name);
}

export function inferDirective(flow: Flow, name: string, node: Call): Type {
  const arity = ARITIES[name];
  const values = node.args.map(arg => arg.value);
  if (values.length !== arity || node.args.some(arg => arg.star)) {
    report(flow, node, 'call-arg', `"${name}" takes exactly ${plural(arity, 'argument')}`);
    return ERROR;
  }
  const [first, second] = node.args[0]?.keyword?.id === 'val' ? values.reverse() : values;
  if (name === 'reveal_locals') return revealLocals(flow, node);
  if (name === 'TypeForm') return known('_typecheck.TypeForm', evaluateTypeIn(flow, first));
  if (name === 'cast') return cast(flow, node, first, second);
  const value = inferValue(flow, first);
  const type = withoutFacts(value);
  if (name === 'assert_type') {
    const wanted = evaluateTypeIn(flow, second);
    const excused = type === ERROR || wanted === ERROR;
    if (!excused && !isSameType(type, wanted))
      report(
        flow,
        node,
        'assert-type',
        `Expression is of type ${quote(type, 'keep')}, not ${quote(wanted)}`
      );
  } else if (flow.run.reporting) {
    const expression = flow.globals.sourceOf(first);
    flow.run.reveals.push({
      kind: 'type',
      start: node.start,
      end: node.end,
      expression,
      type: shown(flow, type),
      ...shownFacts(current(flow, value))
    });
  }
  return value;
}

function cast(flow: Flow, node: Call, written: Expr, value: Expr): Type {
  const target = evaluateTypeIn(flow, written);
  const given = inferValue(flow, value);
  const type = withoutFacts(given);
  if (!(type.holds & (Holds.Dynamic | Holds.FreshLiteral)) && isSameType(type, target)) {
    report(flow, node, 'redundant-cast', `Redundant cast to ${quote(target)}`, {
      flag: 'warn_redundant_casts'
    });
  }
  return carry(flow, given, target);
}

function revealLocals(flow: Flow, node: Call): Type {
  if (!flow.run.reporting) return NONE;
  const { scope, state, globals } = flow;
  const own = [...state.bindings.keys()].filter(name => scope.symbols.has(name));
  const names = new Set(scope.kind === 'module' ? [...globals.namesBefore(), ...own] : own);
  const variables: RevealedVariable[] = [];
  for (const name of names) {
    const binding = bindingOf(flow, name, node.start);
    if (!binding || !isVariable(binding)) continue;
    const [type, declared] = [
      withoutFacts(binding.type),
      binding.annotation ?? binding.assigned
    ].map(part => shown(flow, part));
    variables.push({
      name,
      type,
      ...(declared !== type && { declared }),
      ...shownFacts(current(flow, binding.type))
    });
  }
  flow.run.reveals.push({ kind: 'locals', start: node.start, end: node.end, variables });
  return NONE;
}

/** Modules, functions, classes, aliases and imported names are not variables. */
function isVariable({ deleted, declaration }: Binding): boolean {
  if (deleted || (declaration?.kind !== 'variable' && declaration?.kind !== 'parameter'))
    return false;
  return ['variable', 'unknown'].includes(
    declaration.scope.home.evaluator.meaningOf(declaration).kind
  );
}

/** As in mypy, `self` is shown as its class unless the method's own signature speaks of `Self`. */
function shown(flow: Flow, type: Type): string {
  const declared = flow.function && declaredSignature(flow.function.declaration);
  const written = declared
    ? [...declared.locals.slice(1), ...(declared.result ? [declared.result] : [])]
    : [];
  return printType(
    mentionsSelf(written)
      ? type
      : replaceVariables(type, ({ info }) => (info.category === 'self' ? info.bound : undefined))
  );
}
