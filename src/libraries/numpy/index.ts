import { wordSet } from '../../base/words';
import { combined } from '../../models/combined';
import type { CallUse, Model, Touch } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import { instance } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { ARRAY } from '../shared/arrays/array';
import { applyRule, ArrayCall, sameKind } from '../shared/arrays/calls';
import { arrayModel, withSeenShape } from '../shared/arrays/model';
import { checkOption } from '../shared/options';
import { advice } from './advice';
import { RANDOM } from './creation';
import { DTYPE_OPTION } from './dtypes';
import { isNumpyArray, NUMPY } from './library';
import { arrayRead } from './reading';

/** These change an array's shape, or may fill in what it lacked. */
const CHANGING = wordSet(
  'resize shuffle fill put putmask place copyto nan_to_num fill_diagonal setfield __setitem__'
);

function call(use: CallUse): Type | undefined {
  const { receiver, name } = use;
  checkOption(use, use.argument('dtype', name === 'astype' ? 0 : -1), DTYPE_OPTION);
  const isGenerator =
    receiver?.type.kind === 'instance' &&
    /^numpy\.random\..*(Generator|RandomState)$/.test(receiver.type.cls.fullName);
  const rule = isGenerator && !use.open && !use.argument('out') ? RANDOM.get(name) : undefined;
  return rule ? applyRule(new ArrayCall(NUMPY, use), rule) : arrayRead(use);
}

function touches(use: CallUse, operand: Value): Touch | undefined {
  const array = operand.fact(ARRAY);
  if (!CHANGING.has(use.name) && operand !== use.argument('out')) return 'nothing';
  if (!array || use.name === 'resize') return undefined;
  use.change(operand, ARRAY, { ...array, elements: sameKind(array.elements) });
  return 'nothing';
}

const own: Model = {
  call,
  touches,
  isHarmless: ({ name }) => !CHANGING.has(name),
  observed(seen, array, maker) {
    if (!isNumpyArray(array) || array.args.length !== 2) return undefined;
    const [wrapper, scalar] = ['dtype', seen.dtype].map(name => maker.instanceOf(`numpy.${name}`));
    const isVague = array.args[1].holds & Holds.Dynamic;
    const typed =
      isVague && wrapper && scalar
        ? instance(array.cls, [array.args[0], instance(wrapper.cls, [scalar])], array)
        : undefined;
    return withSeenShape(typed ?? array, seen, maker) ?? typed;
  },
  yieldsTo(left, right) {
    // Beside a scalar, an operand that we do not know may be an array.
    if (right.kind !== 'instance') return left.cls.name !== 'ndarray';
    const { cls } = right;
    return (
      !cls.fullName.startsWith('numpy.') && findMember(cls, '__array_priority__') !== undefined
    );
  }
};

export const model = combined(own, arrayModel(NUMPY), advice);
