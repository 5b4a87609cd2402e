/** Shows what a rename changes in other files and the places that it is not sure of, and asks. */
import { Dialog, showDialog } from '@jupyterlab/apputils';
import type { TranslationBundle } from '@jupyterlab/translation';
import { Widget } from '@lumino/widgets';

import type {
  Doubt,
  DoubtReason,
  FileEdits,
  RenamePlan,
  TextSource
} from '../../base/editorAnswers';
import { MAX_PLACES } from '../../base/limits';
import { element } from '../dom';
import { fileTitle, numbered } from '../editing/otherFiles';
import { cellNumbers, cellTitle, excerpt, lineAndColumn } from '../editing/places';
import type { ICheckSession } from '../tokens';
import type { Names } from './renameAt';

/** Gives the ticked places, or nothing if the user cancels. */
export async function askAboutDoubts(
  session: ICheckSession,
  sessions: readonly ICheckSession[],
  { doubts, elsewhere = [], isPartial }: RenamePlan,
  { oldName, newName }: Names,
  trans: TranslationBundle
): Promise<Doubt[] | undefined> {
  const listed = doubts.slice(0, MAX_PLACES).map(doubt => numbered(sessions, doubt));
  const boxes = new Map(listed.filter(doubt => doubt.change).map(doubt => [doubt, checkbox()]));
  const advice = boxes.size
    ? trans.__('These places may depend on the name. Tick those that should become %1.', newName)
    : trans.__('These places may depend on the name. They stay as they are, and may stop working.');
  const list = element('div', 'jp-typecheck-doubts', ...rowsOf(session, listed, boxes, trans));
  const unlisted = doubts.length - listed.length;
  if (unlisted > 0) list.append(element('p', '', trans.__('%1 more are not listed.', unlisted)));
  const body = element('div', '');
  if (elsewhere.length > 0) {
    const rows = elsewhere.flatMap(change => changeRows(numbered(sessions, change), trans));
    body.append(
      element(
        'p',
        '',
        trans.__('These other files change too. Those without unsaved work are saved.')
      ),
      element('div', 'jp-typecheck-doubts', ...rows)
    );
  }
  if (isPartial)
    body.append(
      element(
        'p',
        '',
        trans.__(
          'The project is too large to search in full, so distant files may use the name too.'
        )
      )
    );
  if (listed.length > 0) body.append(element('p', '', advice), list);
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

function changeRows({ source, before, edits }: FileEdits, trans: TranslationBundle): HTMLElement[] {
  const rows = edits.map(edit => {
    const [lead, word, rest] = excerpt(before, edit);
    const code = element(
      'code',
      '',
      lead,
      element('del', '', word),
      element('mark', '', edit.text),
      rest
    );
    const line = element(
      'span',
      'jp-typecheck-aside',
      trans.__('Ln %1', lineAndColumn(before, edit.start).line)
    );
    return element('div', 'jp-typecheck-doubt', '', element('span', '', code, line));
  });
  return [element('h3', '', fileTitle(source, trans)), ...rows];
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
    return fileTitle(source, trans);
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
