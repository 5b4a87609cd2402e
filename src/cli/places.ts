import type { Span } from '../base/span';
import type { InputCell } from './input';
import type { Place } from './report';

/** Gives a function from offsets in a cell to lines and columns. */
export function placesIn({ text, number }: InputCell): (span: Span) => Place {
  const lines = text.split('\n');
  let next = 0;
  const starts = lines.map(line => (next += line.length + 1) - line.length - 1);

  const locate = (offset: number): { line: number; column: number; source: string } => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const source = lines[low];
    const before = source.slice(0, offset - starts[low]);
    const pairs = before.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0;
    return { line: low + 1, column: before.length - pairs + 1, source };
  };
  return span => {
    const end = locate(span.end);
    return { cell: number, ...locate(span.start), endLine: end.line, endColumn: end.column };
  };
}
