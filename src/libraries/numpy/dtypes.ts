/** The dtypes of numpy's results. Only the common ones are worked out. */
import { byName } from '../../models/model';
import { Value } from '../../models/value';
import type { ElementsRule } from '../shared/arrays/calls';
import type { Operand } from '../shared/arrays/misfit';
import { elementsOfDtype } from '../shared/arrays/rules';
import type { Elements } from '../shared/elements';
import type { Option } from '../shared/options';

const ALIASES = byName({
  'float double': 'float64',
  'int int_ intp': 'int64',
  bool_: 'bool',
  complex: 'complex128'
});
const SIZED = /^(bool|u?int(8|16|32|64)|float(16|32|64)|complex(64|128))$/;

/** What `dtype=` asks for: `"int32"`, `float` or `np.uint8`. */
export function elementsNamed({ text, type }: Value): Elements {
  const written =
    text ??
    (type.kind === 'class' && type.of.kind === 'instance' && type.form !== 'subclass'
      ? type.of.cls.name
      : '');
  const name = ALIASES.get(written) ?? written;
  return SIZED.test(name) ? elementsOfDtype(name) : {};
}

/** A `dtype` argument has the say. Another dtype than a plain one may change the shape too: see `keepsShape`. */
export function orDtype(otherwise: ElementsRule, position = -1): ElementsRule {
  return call => {
    const given = call.given('dtype', position);
    return given ? elementsNamed(given) : otherwise(call);
  };
}

/** With a dtype of records, a tuple is one element. */
export function keepsShape(dtype: Value | undefined): boolean {
  return (
    !dtype ||
    elementsNamed(dtype).dtype !== undefined ||
    /^(str|object)$/.test(
      dtype.text ??
        (dtype.type.kind === 'class' && dtype.type.of.kind === 'instance'
          ? dtype.type.of.cls.name
          : '')
    )
  );
}

const isNumeric = ({ kind }: Elements): boolean => kind === 'number' || kind === 'boolean';

/** For `sqrt`, `mean` and others whose result is never whole. */
export function asReal({ dtype, kind }: Elements): Elements {
  if (dtype === 'int64' || dtype === 'int32') return elementsOfDtype('float64');
  return dtype?.startsWith('float')
    ? { dtype, kind }
    : isNumeric({ kind })
      ? { kind: 'number' }
      : {};
}

export const REAL = orDtype(call => asReal(call.elements));

export const SUMMED = orDtype(({ elements: { dtype, kind } }) => {
  if (dtype === 'bool' || dtype?.startsWith('int')) return elementsOfDtype('int64');
  return dtype?.startsWith('float')
    ? { dtype, kind }
    : isNumeric({ kind })
      ? { kind: 'number' }
      : {};
});

/** Python's own numbers give way to the dtype of an array. One that is declared `float` may be whole. */
function dtypeOf({ value, elements }: Operand): string | undefined {
  const isWeak =
    value.type.kind === 'instance' && /^builtins\.(int|float)$/.test(value.type.cls.fullName);
  if (!isWeak) return elements.dtype;
  return value.isA('builtins.int') ? 'whole' : value.constant === undefined ? 'some' : 'real';
}

function promoted(dtypes: readonly (string | undefined)[]): string | undefined {
  const firm = new Set(dtypes.filter(dtype => !/^(whole|real|some)$/.test(dtype ?? '')));
  if (firm.has(undefined)) return undefined;
  if (firm.size > 1)
    return firm.size === 2 &&
      firm.has('float64') &&
      [...firm].every(dtype => !dtype!.startsWith('complex'))
      ? 'float64'
      : undefined;
  const [dtype = 'int64'] = firm;
  if (/^(float|complex)/.test(dtype)) return dtype;
  if (dtypes.includes('real')) return 'float64';
  return dtypes.includes('some')
    ? undefined
    : dtype === 'bool' && dtypes.includes('whole')
      ? 'int64'
      : dtype;
}

export function combine(op: string, operands: readonly Operand[]): Elements {
  if (/^[<>=!]=?$/.test(op)) return elementsOfDtype('bool');
  if (!operands.every(({ elements }) => isNumeric(elements))) return {};
  const dtype = promoted(operands.map(dtypeOf));
  if (op === '/') return asReal({ dtype, kind: 'number' });
  if (dtype === 'bool')
    return /^[-+*@&|^~]$/.test(op) ? elementsOfDtype(dtype) : { kind: 'number' };
  return dtype
    ? elementsOfDtype(dtype)
    : operands.some(({ elements }) => elements.kind === 'number')
      ? { kind: 'number' }
      : {};
}

const SPELLINGS = [
  'bool',
  'object',
  'str',
  'float',
  'int',
  'complex',
  ...['8', '16', '32', '64'].flatMap(bits => [`int${bits}`, `uint${bits}`]),
  'float16',
  'float32',
  'float64',
  'complex64',
  'complex128'
];
const OTHER_SPELLINGS =
  /^(.{0,3}|[<>=|].*|.*[,([].*|[a-zA-Z]\d+|u?int[cp_]?|(bool|object|str)_|(float|complex)(96|128|192|256))$/;

export const DTYPE_OPTION: Option = {
  what: '"dtype"',
  choices: SPELLINGS,
  accepts: text => OTHER_SPELLINGS.test(text),
  partial: true,
  raises: 'TypeError'
};
