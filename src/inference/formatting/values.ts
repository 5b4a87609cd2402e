/** Whether a value can be formatted as asked. A class with a `__format__` decides that for itself. */
import type { Span } from '../../base/span';
import { findMember } from '../../relations/members';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { numericRank } from '../../types/queries';
import { alternativesOf, membersOf } from '../../types/unions';
import { accuse } from '../accusing';
import { report, type Flow } from '../flow/flow';

export interface Formatted {
  readonly span: Span;
  readonly type: Type;
}

type Family = 'text' | 'number' | 'plain';

/** Numbers are one family, since an `int` may stand in for a `float`. */
function familyOf(type: Type): Family | undefined {
  if (type.kind === 'none' || (type.kind === 'function' && type.name)) return 'plain';
  if (type.kind !== 'instance') return undefined;
  if (numericRank(type)) return 'number';
  if (type.cls.fullName === 'builtins.str') return 'text';
  const { incomplete, isProtocol, mro } = type.cls.definition;
  const isOwn =
    !incomplete && !isProtocol && mro.slice(0, -1).every(({ cls }) => cls.evidence === 'user');
  if (isOwn && mro.length > 1 && findMember(type.cls, '__format__')?.owner.evidence !== 'user')
    return 'plain';
  return /^builtins\.(list|tuple|dict|set|frozenset|bytes)$/.test(type.cls.fullName)
    ? 'plain'
    : undefined;
}

function checkFamily(
  flow: Flow,
  { span, type }: Formatted,
  written: string,
  fits: (family: Family) => boolean
): void {
  const alternatives = alternativesOf(type);
  const failed = (i: number): boolean => {
    const family = familyOf(alternatives[i].type);
    return family !== undefined && !fits(family);
  };
  accuse(flow, alternatives, failed, accused => {
    const shown = quote(accused.kind === 'none' ? type : accused);
    report(
      flow,
      span,
      'str-format',
      `A value of type ${shown} cannot be formatted with "${written}"`
    );
  });
}

const SPECIFICATION = /^(?:.?[<>=^])?([-+ ]?)z?#?\d*([,_]?)(?:\.\d+)?([a-zA-Z%]?)$/su;

/** The part after the colon in `{price:,.2f}`. One that holds another field is not judged. */
export function checkSpecification(flow: Flow, value: Formatted, spec: string): void {
  const match = spec ? SPECIFICATION.exec(spec) : null;
  if (!match) return;
  const [, sign, grouping, letter] = match;
  checkFamily(flow, value, spec, family => {
    if (family === 'plain') return false;
    return family === 'text'
      ? !sign && !grouping && 's'.includes(letter)
      : !letter || 'bcdoxXneEfFgG%'.includes(letter);
  });
}

/** A conversion of the `%` operator, such as `%5.2f`. */
export function checkConversion(flow: Flow, value: Formatted, written: string): void {
  if (!/[diuoxXeEfFgG*]$/.test(written)) return;
  // A class of the user's may have `__int__` or `__float__`.
  if (membersOf(value.type).some(type => type.kind === 'instance' && type.cls.evidence === 'user'))
    return;
  checkFamily(flow, value, written, family => family === 'number');
}
