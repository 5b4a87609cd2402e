/** What `def`, `class` and `type` do where they stand. A function's body waits for `bodies`. */
import { bodyScope, headerScope } from '../../binding/binder';
import { hasTrivialBody, isEllipsis } from '../../binding/traversal';
import { decoratedFunction } from '../../declarations/functions';
import type { ClassDeclaration, Definition, FunctionDeclaration } from '../../declarations/home';
import { declaredClass } from '../../declarations/meaning';
import { declaredSignature, hasDecorator } from '../../declarations/signatures';
import { meaningOfExpr, silent, typeContext } from '../../declarations/typeContext';
import { checkShadowing } from '../../declarations/typeVariables';
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { metaclassOf } from '../../relations/members';
import type { ClassDef, Expr, FunctionDef, TypeAliasStmt } from '../../syntax/ast';
import { classObject, genericInstance, UNKNOWN } from '../../types/create';
import { Holds } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { replaceVariables, unknownFor } from '../../types/transform';
import { callValue } from '../calls/callValue';
import { reportOutcome, typedArg } from '../calls/outcome';
import { setBinding } from '../flow/bind';
import { bindingOf } from '../flow/references';
import { plainBinding, type Binding } from '../flow/state';
import { childFlow, infer, inferSilently, report, type Flow } from '../flow/flow';
import { checkFit } from '../mismatch';

export function executeDefinition(flow: Flow, node: FunctionDef | ClassDef | TypeAliasStmt): void {
  const declaration = flow.scope.declarationAt.get(node.name);
  if (
    !declaration ||
    (declaration.kind !== 'function' &&
      declaration.kind !== 'class' &&
      declaration.kind !== 'alias')
  )
    return;
  // A class inside a function whose result is being inferred is nobody's business outside it.
  if (!flow.run.reporting) {
    return setBinding(
      flow,
      node.name,
      plainBinding(
        declaration.kind === 'function' ? flow.home.evaluator.valueOf(declaration) : UNKNOWN,
        declaration
      )
    );
  }
  checkShadowing(declaration);
  if (declaration.kind === 'function') checkHeader(flow, declaration);
  else if (declaration.kind === 'class') executeClass(flow, declaration);
  setBinding(flow, node.name, plainBinding(flow.home.evaluator.valueOf(declaration), declaration));
  if (declaration.kind === 'alias') return;
  flow.run.definitions.push(declaration);
  if (
    declaration.kind !== 'function' ||
    flow.home.isStub ||
    hasDecorator(declaration, 'typing.no_type_check')
  )
    return;
  let host = flow;
  while (host.scope.kind === 'class') host = host.parent!;
  flow.run.bodies.push({
    declaration,
    flow: host,
    state: host.state.fork(),
    since: host.history.length
  });
}

function checkHeader(flow: Flow, declaration: FunctionDeclaration): void {
  const { node } = declaration;
  const { locals, signature } = declaredSignature(declaration);
  const { inputs } = decoratedFunction(declaration);
  for (const decorator of node.decorators) {
    const type = infer(flow, decorator);
    const input = inputs.get(decorator);
    if (!input) continue;
    reportOutcome(
      flow,
      callValue(flow, type, { args: [typedArg(input, decorator)], span: decorator })
    );
    const untyped =
      type.kind === 'dynamic'
        ? type.reason !== 'error'
        : type.kind === 'function' && type.signatures[0].traits.untyped;
    if (untyped && !signature.traits.untyped) {
      report(
        flow,
        decorator,
        'untyped-decorator',
        `Untyped decorator makes function "${node.name.id}" untyped`,
        { flag: 'disallow_untyped_decorators' }
      );
    }
  }
  node.params.forEach(({ name, default: value }, i) => {
    if (!value || (isEllipsis(value) && (flow.home.isStub || hasTrivialBody(node, true)))) return;
    // A default is one value for the function's own variables, so it need not fit them all.
    const target =
      locals[i].holds & Holds.Variable
        ? replaceVariables(locals[i], variable => unknownFor(variable))
        : locals[i];
    const type = infer(flow, value, target);
    if (target !== locals[i] && isAssignable(type, target)) return;
    checkFit(
      flow,
      { type, target: locals[i], span: value, value },
      'assignment',
      (given, wanted) =>
        `Incompatible default for parameter "${name.id}" (default has type ${given}, parameter has type ${wanted})` +
        (type.kind === 'none' ? `; declare it as ${wanted.slice(0, -1)} | None"` : '')
    );
  });
}

/** The PEP 695 parameter of that name in a definition or around it, as a value. */
export function typeParameterBinding(definition: Definition, name: string): Binding | undefined {
  const declaration = definition.node.typeParams.length
    ? headerScope(definition).symbols.get(name)?.[0]
    : undefined;
  return (
    declaration && plainBinding(definition.scope.home.evaluator.valueOf(declaration), declaration)
  );
}

function executeClass(flow: Flow, declaration: ClassDeclaration): void {
  const { node } = declaration;
  for (const decorator of node.decorators) infer(flow, decorator);
  const outer = (name: string, at: number): Binding | undefined => {
    let host = flow;
    // The names of a class are hidden from a class inside it, though not from its type parameters.
    for (; host.scope.kind === 'class'; host = host.parent!) {
      const parameter = typeParameterBinding(host.scope.owner!, name);
      if (parameter) return parameter;
    }
    return bindingOf(host, name, at);
  };
  const within = (scope: Flow['scope'], fallback: typeof outer): Flow =>
    childFlow(
      flow,
      scope,
      (name, at) => typeParameterBinding(declaration, name) ?? fallback(name, at)
    );
  const header = within(headerScope(declaration), (name, at) => bindingOf(flow, name, at));
  for (const { value, keyword } of node.args)
    if (!isTypeExpression(header, value) && keyword?.id !== 'extra_items') infer(header, value);
  checkClassKeywords(header, declaration);
  const body = within(bodyScope(declaration), outer);
  flow.walks.execute(body, node.body);
  flow.unboundReads += body.unboundReads;
}

/** The keywords after the bases go to the nearest `__init_subclass__`, unless a metaclass takes them. */
function checkClassKeywords(header: Flow, declaration: ClassDeclaration): void {
  const { node } = declaration;
  const cls = declaredClass(declaration);
  const { mro, incomplete } = cls.definition;
  const base = mro.slice(1).find(ancestor => ancestor.cls.definition.member('__init_subclass__'));
  if (incomplete || base?.cls.evidence !== 'user' || node.args.some(arg => arg.star)) return;
  if (instanceBehind(metaclassOf(genericInstance(cls)))?.cls.evidence === 'user') return;
  const hook = readAttribute(newRelation(), classObject(base, 'subclass'), '__init_subclass__');
  const args = node.args.flatMap(({ keyword, value }) =>
    keyword && keyword.id !== 'metaclass'
      ? [{ ...typedArg(inferSilently(header, value), value, value), keyword }]
      : []
  );
  if (hook) reportOutcome(header, callValue(header, hook.type, { args, span: node.name }));
}

/** A base that spells a type is checked with the class's declaration, not as a value. */
function isTypeExpression(header: Flow, expr: Expr): boolean {
  const meaning = meaningOfExpr(
    expr.kind === 'Subscript' ? expr.value : expr,
    silent(typeContext(header.scope, header.scope.owner!.node.start))
  );
  return meaning !== undefined && ['class', 'alias', 'special'].includes(meaning.kind);
}
