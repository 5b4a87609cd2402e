/** What a column or an array holds. Each part is exact or absent. */
export interface Elements {
  /** As its library spells it: `float64`, `str`, `Int64`. */
  readonly dtype?: string;
  /** Known of more than `dtype` is: a sample shows text for certain, whatever else follows. */
  readonly kind?: 'boolean' | 'number' | 'text' | 'datetime' | 'duration' | 'category';
  /** Some element is a text that cannot be read as a number, such as "$3.50". */
  readonly hasWords?: true;
  /** Whether some element is missing. */
  readonly hasMissing?: boolean;
}

export function joinElements(a: Elements, b: Elements): Elements {
  return Object.fromEntries(
    Object.entries(a).filter(([part, value]) => b[part as keyof Elements] === value)
  );
}
