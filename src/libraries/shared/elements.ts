/** What a column or an array holds. Each part is exact or absent. */
export interface Elements {
  /** As its library spells it: `float64`, `str`, `Int64`. */
  readonly dtype?: string;
  /** Known of more than `dtype` is: a sample shows text for certain, whatever else follows. */
  readonly kind?: 'boolean' | 'number' | 'text' | 'datetime' | 'duration' | 'category';
  /** Some element is a text that cannot be read as a number, such as "$3.50". */
  readonly hasWords?: true;
  /** Every element that is not missing is such a text, so that any selection has one. */
  readonly onlyWords?: true;
  /** Whether some element is missing. */
  readonly hasMissing?: boolean;
}

export function joinElements(a: Elements, b: Elements): Elements {
  return Object.fromEntries(
    Object.entries(a).filter(([part, value]) => b[part as keyof Elements] === value)
  );
}

export const TEXT: Elements = { kind: 'text' };
export const TRUTHS: Elements = { dtype: 'bool', kind: 'boolean', hasMissing: false };

/** What holds of any selection from these elements. */
export function someOf({ dtype, kind, onlyWords, hasMissing }: Elements): Elements {
  return { dtype, kind, onlyWords, hasMissing: hasMissing === false ? false : undefined };
}

/** What holds once rows may have been left out, and missing ones put in. */
export function withGaps({ dtype, kind }: Elements): Elements {
  return {
    dtype: dtype?.startsWith('float') ? dtype : undefined,
    kind: kind === 'boolean' ? undefined : kind
  };
}

/** Whether Python's `float` is sure to refuse the text. */
export function isWords(text: string): boolean {
  return (
    /^[ -~]*$/.test(text) &&
    !/^\s*[+-]?(?:[\d_.]+(?:e[+-]?[\d_]+)?|inf|infinity|nan)\s*$/i.test(text)
  );
}

/** From a dtype as the kernel spells it. */
export function elementsOfName(dtype: string | undefined): Elements {
  if (!dtype) return {};
  if (/^(u?int|float)\d+$/.test(dtype)) return { dtype, kind: 'number' };
  const kind =
    dtype === 'bool'
      ? 'boolean'
      : dtype === 'str'
        ? 'text'
        : dtype === 'category'
          ? 'category'
          : dtype.startsWith('datetime64')
            ? 'datetime'
            : undefined;
  return { dtype, kind };
}
