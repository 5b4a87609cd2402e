/** A message may name another cell. It holds a mark until it is shown, since cells move without being checked again. */
import type { Diagnostic } from './results';

export function placeMark(cellId: string | undefined): string {
  return cellId === undefined ? 'earlier' : `\uE000${cellId}\uE001`;
}

/** `numberOf` gives a cell's number as the user counts. */
function withPlaces(
  message: string,
  ownId: string,
  numberOf: (cellId: string) => number | undefined
): string {
  return message.replace(/\uE000([^\uE001]*)\uE001/g, (_, id: string) => {
    const number = numberOf(id);
    return id === ownId ? 'in this cell' : number === undefined ? 'earlier' : `in cell ${number}`;
  });
}

/** The diagnostic with the cells that it names numbered in this way. */
export function withCellNumbers(
  diagnostic: Diagnostic,
  ownId: string,
  numberOf: (cellId: string) => number | undefined
): Diagnostic {
  const marked = diagnostic.marked ?? diagnostic.message;
  const related = diagnostic.related?.map(each => ({
    ...each,
    message: withPlaces(each.message, each.cellId ?? '', () => undefined)
  }));
  return marked.includes('\uE000')
    ? {
        ...diagnostic,
        marked,
        message: withPlaces(marked, ownId, numberOf),
        ...(related && { related })
      }
    : diagnostic;
}
