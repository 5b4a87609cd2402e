/** Arrow's writers put their own schema, a FlatBuffer, into a Parquet file, and readers go by it. */
import { viewOf } from './parts';

/** The members of Arrow's `Type` that Parquet stores as something else. */
const DURATION = 18;

/** For each column: whether it is read back as other than Parquet's own type says. */
export type Reading = 'plain' | 'dictionary' | 'duration' | 'extension';

export function readingsIn(base64: string): Reading[] | undefined {
  try {
    const view = viewOf(Uint8Array.from(atob(base64), c => c.charCodeAt(0)));
    const follow = (at: number): number => at + view.getUint32(at, true);
    /** Where a table holds its nth field; 0 if it has none. */
    const slot = (table: number, n: number): number => {
      const layout = table - view.getInt32(table, true);
      const isListed = 4 + 2 * n < view.getUint16(layout, true);
      const offset = isListed ? view.getUint16(layout + 4 + 2 * n, true) : 0;
      return offset && table + offset;
    };
    const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
    const fields = follow(slot(follow(slot(message, 2)), 1));
    const readings: Reading[] = [];
    for (let i = 0; i < view.getUint32(fields, true); i++) {
      const field = follow(fields + 4 + 4 * i);
      const [type, dictionary, notes] = [2, 4, 6].map(n => slot(field, n));
      if (dictionary) readings.push('dictionary');
      else if (notes && view.getUint32(follow(notes), true) > 0) readings.push('extension');
      else readings.push(view.getUint8(type) === DURATION ? 'duration' : 'plain');
    }
    return readings;
  } catch {
    // Not base64, or an offset that leads outside.
    return undefined;
  }
}
