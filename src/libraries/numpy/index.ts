import type { Model } from '../../models/model';
import { findMember } from '../../relations/members';
import { instance } from '../../types/create';
import { arrayRead } from './reading';

export const model: Model = {
  call: arrayRead,
  touches: ({ name }) => (name === 'shuffle' ? undefined : 'nothing'),
  observed({ dtype }, array, maker) {
    if (!dtype || array.cls.name !== 'ndarray' || array.args.length !== 2) return undefined;
    const [wrapper, scalar] = ['dtype', dtype].map(name => maker.instanceOf(`numpy.${name}`));
    return (
      wrapper &&
      scalar &&
      instance(array.cls, [array.args[0], instance(wrapper.cls, [scalar])], array)
    );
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
