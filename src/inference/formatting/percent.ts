/** `"%d of %s" % (count, name)`, where the text is written out. */
import { plural } from '../../base/plural';
import type { Binary } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { isClass, numericRank } from '../../types/queries';
import { tupleShapeOf } from '../../types/transform';
import { report, type Flow } from '../flow/flow';
import { checkConversion, type Formatted } from './values';

const CONVERSION = /%(\([^)]*\))?[-#0 +]*(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?)/gsu;

export function checkPercentFormat(flow: Flow, { left, right }: Binary, given: Type): void {
  if (left.kind !== 'Str' || left.bytes) return;
  const wanted: string[] = [];
  for (const [written, key, width, precision, letter] of left.value.matchAll(CONVERSION)) {
    if (written === '%%') continue;
    if (key) return;
    if (!/[diuoxXeEfFgGcrsa]/.test(letter)) {
      const message = `"${written}" is not a conversion; a percent sign is written "%%"`;
      return report(flow, left, 'str-format', message);
    }
    wanted.push(...[width, precision].filter(part => part === '*'), written);
  }
  const values = valuesOf(right, given);
  if (!values) return;
  if (values.length !== wanted.length) {
    const message = `The format string takes ${plural(wanted.length, 'value')}, but is given ${values.length}`;
    return report(flow, right, 'str-format', message);
  }
  values.forEach((value, i) => checkConversion(flow, value, wanted[i]));
}

/** The values that the right operand supplies, if their number is known. */
function valuesOf(right: Binary['right'], type: Type): Formatted[] | undefined {
  const shape = tupleShapeOf(type);
  if (!shape) {
    const single = isClass(type, 'builtins.str') || numericRank(type) > 0;
    return single ? [{ span: right, type }] : undefined;
  }
  if (shape.variadic) return undefined;
  const items =
    right.kind === 'Tuple' && right.items.every(item => item.kind !== 'Starred') ? right.items : [];
  return shape.prefix.map((item, i) => ({ span: items[i] ?? right, type: item }));
}
