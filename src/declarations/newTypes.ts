import { lazy } from '../base/lazy';
import type { Call } from '../syntax/ast';
import {
  ANY_PARAMS,
  instance,
  known,
  NONE,
  parameter,
  selfVariable,
  UNKNOWN
} from '../types/create';
import type { ClassDefinition, ClassInfo, Type } from '../types/model';
import { tupleShapeOf } from '../types/transform';
import { linearise } from './bases';
import { checkOwnName, positionalValues } from './callArguments';
import { extendDefinition, plainDefinition } from './classIdentity';
import { addedMethod } from './classMembers';
import { complain, locationOf, type VariableDeclaration } from './home';
import { typeContext } from './typeContext';
import { evaluateType } from './typeExpressions';

/** `NewType("UserId", int)`: a subclass that exists only for the checker. */
export function newTypeFromCall(
  cls: ClassInfo,
  declaration: VariableDeclaration,
  call: Call
): ClassDefinition {
  const { scope } = declaration;
  const [name, written] = positionalValues(call.args);
  checkOwnName(declaration, name, 'NewType');
  if (call.args.length !== 2 || !written)
    complain(
      scope,
      call,
      'valid-newtype',
      'NewType() takes exactly two arguments: a name and a class'
    );
  const base = lazy<Type>(
    () => (written ? evaluateType(written, typeContext(scope, call.start)) : UNKNOWN),
    () => UNKNOWN
  );
  scope.problems?.deferred.push(() => {
    if (!canDerive(base()))
      complain(scope, written, 'valid-newtype', 'The base of a NewType must be a proper class');
  });
  const mro = lazy(
    () => {
      const type = base();
      return linearise(
        instance(cls),
        type.kind === 'instance' ? [type] : type.kind === 'class' ? [known('builtins.type')] : []
      ).mro;
    },
    () => linearise(instance(cls), []).mro
  );
  const members = lazy(
    () => {
      const methods = [
        addedMethod('__init__', [[parameter('item', base(), 'positional')], NONE]),
        addedMethod('__new__', [ANY_PARAMS, selfVariable(cls)])
      ];
      return new Map(methods.map(method => [method.name, method]));
    },
    () => new Map()
  );
  // The base may lead back here, through other NewTypes.
  const incomplete = lazy(
    () => {
      const type = base();
      return type.kind !== 'instance' || type.cls.definition.incomplete;
    },
    () => true
  );
  const tupleShape = lazy(
    () => tupleShapeOf(base()),
    () => undefined
  );
  return extendDefinition(plainDefinition(cls, members), {
    isNewType: true,
    location: locationOf(scope.home, declaration.name),
    get mro() {
      return mro();
    },
    get incomplete() {
      return incomplete();
    },
    get tupleShape() {
      return tupleShape();
    }
  });
}

function canDerive(base: Type): boolean {
  if (base.kind === 'dynamic') return base.reason !== 'explicit';
  if (base.kind !== 'instance') return base.kind === 'class';
  return (
    base.literal === undefined && !base.cls.definition.isProtocol && !base.cls.definition.typedDict
  );
}
