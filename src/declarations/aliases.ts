/** Type aliases in their three spellings. */
import { lazy } from '../base/lazy';
import { headerScope } from '../binding/binder';
import type { Call, Expr } from '../syntax/ast';
import { uniqueId } from '../types/classes';
import { ERROR, typeVariable, UNKNOWN } from '../types/create';
import type { TypeVariable, TypeVarInfo } from '../types/model';
import { checkArgumentCount, checkOwnName, keywordValue, positionalValues } from './callArguments';
import { complain, type Alias, type Declaration, type VariableDeclaration } from './home';
import {
  meaningOfExpr,
  silent,
  typeContext,
  variableInScope,
  type TypeContext
} from './typeContext';
import { evaluateType } from './typeExpressions';
import { bracketedVariables, checkParameterList, mentionedVariables } from './typeVariables';

function createAlias(
  declaration: Declaration,
  style: Alias['style'],
  value: Expr,
  context: TypeContext,
  findParams: (scopeId: string) => TypeVariable[]
): Alias {
  const { scope, name } = declaration;
  const id = uniqueId();
  const typeParams = lazy(
    () => findParams(`alias${id}`),
    () => []
  );
  const bind = (info: TypeVarInfo): TypeVariable | undefined =>
    typeParams().find(param => param.info === info);
  let inProgress = false;
  const target = lazy(
    () => {
      inProgress = true;
      try {
        const type = evaluateType(value, { ...context, bind, noSelf: 'in a type alias' });
        const members = type.kind === 'union' ? type.members : [type];
        if (!members.some(member => member.kind === 'alias' && member.alias === alias)) return type;
        complain(scope, name, 'misc', `Type alias "${name.id}" is defined in terms of itself`);
        return ERROR;
      } finally {
        inProgress = false;
      }
    },
    () => UNKNOWN
  );
  const alias: Alias = {
    id,
    style,
    name: name.id,
    user: scope.home.evidence === 'user',
    get typeParams() {
      return typeParams();
    },
    get target() {
      return target();
    },
    get inProgress() {
      return inProgress;
    }
  };
  scope.problems?.deferred.push(target, () =>
    checkParameterList(style === 'object' ? typeParams() : [], scope, name)
  );
  return alias;
}

export function aliasFromAssignment(
  declaration: VariableDeclaration,
  value: Expr,
  style: Alias['style']
): Alias {
  const { scope, name } = declaration;
  const context = typeContext(scope, value.start);
  return createAlias(declaration, style, value, context, scopeId => {
    const mentioned = mentionedVariables([value], context);
    const outer = mentioned.filter(info => variableInScope(scope, info));
    if (outer.length && style === 'explicit' && scope.kind === 'class') {
      complain(
        scope,
        name,
        'valid-type',
        `Type alias "${name.id}" cannot use the class's type variable "${outer[0].name}"`
      );
    }
    return mentioned.filter(info => !outer.includes(info)).map(info => typeVariable(info, scopeId));
  });
}

export function aliasFromStatement(declaration: Declaration & { kind: 'alias' }): Alias {
  const { value } = declaration.node;
  const context = typeContext(headerScope(declaration), value.start, { deferred: true });
  return createAlias(declaration, 'object', value, context, () => bracketedVariables(declaration));
}

export function aliasFromCall(declaration: VariableDeclaration, call: Call): Alias | undefined {
  const { scope } = declaration;
  const [name, value = keywordValue(call.args, 'value')] = positionalValues(call.args);
  const context = typeContext(scope, call.start);
  const written = keywordValue(call.args, 'type_params');
  checkOwnName(declaration, name, 'TypeAliasType');
  checkArgumentCount(call, scope, 'TypeAliasType', 2);
  if (written && written.kind !== 'Tuple')
    complain(
      scope,
      written,
      'misc',
      '"type_params" must be a tuple of type variables, written out'
    );
  const params = written?.kind === 'Tuple' ? written.items : [];
  scope.problems?.deferred.push(() => checkListedParameters(params, context));
  return (
    value &&
    createAlias(declaration, 'object', value, context, scopeId =>
      mentionedVariables(params, context).map(info => typeVariable(info, scopeId))
    )
  );
}

function checkListedParameters(params: readonly Expr[], context: TypeContext): void {
  const { scope } = context;
  const seen = new Set<TypeVarInfo>();
  for (const param of params) {
    const meaning = meaningOfExpr(param, silent(context));
    if (meaning?.kind === 'unknown') continue;
    if (meaning?.kind !== 'type-variable')
      complain(scope, param, 'misc', '"type_params" can hold only type variables');
    else if (seen.has(meaning.info) || variableInScope(scope, meaning.info))
      complain(scope, param, 'misc', `Type variable "${meaning.info.name}" is already in use`);
    else seen.add(meaning.info);
  }
}

/** Whether an unannotated assignment of `expr` makes an alias rather than a variable. */
export function spellsType(expr: Expr, context: TypeContext): boolean {
  if (expr.kind === 'Binary') {
    const operands: Expr[] = [];
    let rest: Expr = expr;
    for (; rest.kind === 'Binary'; rest = rest.left) {
      if (rest.op !== '|') return false;
      operands.push(rest.right);
    }
    const plain = (operand: Expr): boolean =>
      operand.kind === 'Str' || (operand.kind === 'Constant' && operand.value === 'None');
    const named = [rest, ...operands].filter(operand => !plain(operand));
    const unknown = (operand: Expr): boolean =>
      meaningOfExpr(operand.kind === 'Subscript' ? operand.value : operand, silent(context))
        ?.kind === 'unknown';
    const known = named.filter(operand => !unknown(operand));
    return known.length > 0 && known.every(operand => spellsType(operand, context));
  }
  const meaning = meaningOfExpr(expr.kind === 'Subscript' ? expr.value : expr, silent(context));
  if (meaning?.kind === 'class' && expr.kind === 'Subscript') {
    const { definition, fullName } = meaning.cls;
    return definition.typeParams.length > 0 || fullName === 'builtins.type';
  }
  return (
    meaning !== undefined &&
    ['class', 'alias', 'special', 'type-variable', 'sentinel'].includes(meaning.kind)
  );
}
