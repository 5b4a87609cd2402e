/** The samples, mangled at random. */
import { BROKEN, INVALID, IPYTHON, TYPE_COMMENTS, VALID } from './samples';

export const CELLS = [...VALID, ...TYPE_COMMENTS, ...IPYTHON, ...BROKEN, ...INVALID].map(([text]) =>
  text.replace(/[«»]/g, '')
);
const PIECES = [
  ...'()[]{},:;=*.@%!?#\\\'"$-\n\r\t\f\0 é😀\uFEFF',
  ...'if else for in not lambda def class async await yield match case try except as'.split(' '),
  ...['\n    ', '"""', 'f"{', ':=', '**', '%%', '%time ', '>>> ', '# type: ', '0x', '\\\n']
];

export function mutated(random: (below: number) => number): string {
  const cell = () => CELLS[random(CELLS.length)];
  let text = random(2) ? cell() : `${cell()}\n${cell()}`;
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(text.length + 1);
    const inserted = random(8) ? PIECES[random(PIECES.length)].repeat(random(3)) : cell();
    text = text.slice(0, at) + inserted + text.slice(at + random(4));
  }
  return text;
}
