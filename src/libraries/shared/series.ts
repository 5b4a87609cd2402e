/** One column by itself, whichever library it belongs to. */
import { keyOfData } from '../../models/model';
import type { Value } from '../../models/value';
import type { Domain, Type } from '../../types/model';
import { joinElements, someOf, type Elements } from './elements';
import { ifEqual, joinRows, someRows, type Rows } from './rows';
import { SCHEMA } from './schema';

export interface SeriesFacts extends Rows {
  /** `null` where it is known to have none. */
  readonly name?: string | null;
  readonly elements: Elements;
  /** The frames that it may be a column of. In pandas 2 a change to either shows in the other. */
  readonly sources?: readonly Type[];
}

/** Read it with `seriesOf`. */
export const SERIES: Domain<SeriesFacts> = {
  name: 'series',
  mutable: true,
  join: (a, b) => ({
    ...joinRows(a, b),
    name: ifEqual(a.name, b.name),
    elements: joinElements(a.elements, b.elements),
    sources: (a.sources ?? b.sources) && [...new Set([...(a.sources ?? []), ...(b.sources ?? [])])]
  }),
  widen: () => undefined,
  key: ({ sources = [], ...rest }, keyOf) => keyOfData(rest) + [...new Set(sources.map(keyOf))],
  print: ({ length, elements }) =>
    [length !== undefined && `(${length},)`, elements.dtype ?? elements.kind]
      .filter(Boolean)
      .join(' ') || undefined,
  labels: ({ rowLabels }) => rowLabels?.known?.filter(label => typeof label === 'string') ?? []
};

/** What is known of a series now, when the frame that it came from may have changed. */
export function seriesOf(value: Value | undefined): SeriesFacts | undefined {
  const series = value?.fact(SERIES);
  if (!value || !series?.sources) return series;
  const { name } = series;
  const held = series.sources.map(frame =>
    typeof name === 'string' ? value.part(frame).fact(SCHEMA)?.elements?.get(name) : undefined
  );
  return {
    ...series,
    elements: held.reduce<Elements>((a, b) => joinElements(a, b ?? {}), series.elements)
  };
}

export function filteredSeries(series: SeriesFacts, length?: number): SeriesFacts {
  return { name: series.name, elements: someOf(series.elements), ...someRows(series, length) };
}
