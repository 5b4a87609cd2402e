/** Shows the places that a rename is not sure of, and asks which to rename too. */
import { Dialog, showDialog } from '@jupyterlab/apputils';
import type { TranslationBundle } from '@jupyterlab/translation';
import { Widget } from '@lumino/widgets';

import type { Doubt, DoubtReason, TextSource } from '../../base/editorAnswers';
import { MAX_PLACES } from '../../base/limits';
import { element } from '../dom';
import { cellNumbers, cellTitle, excerpt } from '../editing/places';
import { shownPath } from '../navigation/shownPath';
import type { ICheckSession } from '../tokens';
import type { Names } from './renameAt';

/** Gives the ticked places, or nothing if the user cancels. */
export async function askAboutDoubts(
  session: ICheckSession,
  doubts: readonly Doubt[],
  { oldName, newName }: Names,
  trans: TranslationBundle
): Promise<Doubt[] | undefined> {
  const listed = doubts.slice(0, MAX_PLACES);
  const boxes = new Map(listed.filter(doubt => doubt.change).map(doubt => [doubt, checkbox()]));
  const advice = boxes.size
    ? trans.__('These places may depend on the name. Tick those that should become %1.', newName)
    : trans.__('These places may depend on the name. They stay as they are, and may stop working.');
  const list = element('div', 'jp-typecheck-doubts', ...rowsOf(session, listed, boxes, trans));
  const unlisted = doubts.length - listed.length;
  if (unlisted > 0) list.append(element('p', '', trans.__('%1 more are not listed.', unlisted)));
  const body = element('div', '', element('p', '', advice), list);
  if (boxes.size > 1) body.append(tickAll([...boxes.values()], trans));
  const { button } = await showDialog({
    title: trans.__('Rename %1 to %2?', oldName, newName),
    body: new Widget({ node: body }),
    buttons: [Dialog.cancelButton(), Dialog.okButton({ label: trans.__('Rename') })],
    // A second Enter, pressed in a hurry after the new name, must not skip the question.
    defaultButton: 0
  });
  return button.accept ? listed.filter(doubt => boxes.get(doubt)?.checked) : undefined;
}

function checkbox(): HTMLInputElement {
  return Object.assign(element('input', ''), { type: 'checkbox' });
}

function tickAll(boxes: readonly HTMLInputElement[], trans: TranslationBundle): HTMLElement {
  const all = checkbox();
  all.addEventListener('change', () => boxes.forEach(box => (box.checked = all.checked)));
  for (const box of boxes)
    box.addEventListener('change', () => (all.checked = boxes.every(each => each.checked)));
  return element('label', 'jp-typecheck-doubt', all, trans.__('Tick all'));
}

function rowsOf(
  session: ICheckSession,
  doubts: readonly Doubt[],
  boxes: ReadonlyMap<Doubt, HTMLInputElement>,
  trans: TranslationBundle
): HTMLElement[] {
  const numbers = cellNumbers(session);
  const reasons = reasonTexts(trans);
  const titleOf = (source: TextSource): string => {
    if ('cellId' in source) return cellTitle(session, numbers.get(source.cellId), trans);
    const path = shownPath(source.path);
    return source.cellNumber ? trans.__('%1, cell %2', path, source.cellNumber) : path;
  };
  return doubts.flatMap((doubt, i) => {
    const { source, start, end, line, lineText, lineStart, reason, message } = doubt;
    const span = { start: start - lineStart, end: end - lineStart };
    const [before, word, after] = excerpt(lineText, span);
    const code = element('code', '', before, element('mark', '', word), after);
    const why = trans.__('Ln %1: %2', line, message ?? reasons[reason]);
    const text = element('span', '', code, element('span', 'jp-typecheck-aside', why));
    const box = boxes.get(doubt);
    const row = element(box ? 'label' : 'div', 'jp-typecheck-doubt', box ?? '', text);
    const isFirst = i === 0 || titleOf(doubts[i - 1].source) !== titleOf(source);
    return isFirst ? [element('h3', '', titleOf(source)), row] : row;
  });
}

function reasonTexts(trans: TranslationBundle): Record<DoubtReason, string> {
  return {
    string: trans.__('a string has the name'),
    magic: trans.__('a magic is given the name'),
    keyword: trans.__('this keyword may be passed on'),
    unpacked: trans.__('the keys of this mapping must match the new name'),
    attribute: trans.__('it is not known whose attribute this is'),
    namesake: trans.__('this is another class’s, but the same code may use both'),
    outside: trans.__('a library may look for this by its name'),
    'other-file': trans.__('this code imports the module, and has the name'),
    problem: trans.__('a new problem after the rename')
  };
}
