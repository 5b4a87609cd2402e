import type {
  CompletionHandler,
  ICompletionContext,
  ICompletionProvider
} from '@jupyterlab/completer';

import type { CompletionKind, CompletionQuestion, Documentation } from '../../base/editorAnswers';
import type { IEditorHelp } from '../editing/tokens';
import type { CellPlace, ICheckSession } from '../tokens';

/** IPython's words, so that the merged list has one badge for each kind. */
const TYPES: Readonly<Record<CompletionKind, string>> = {
  variable: 'instance',
  property: 'property',
  function: 'function',
  class: 'class',
  module: 'module',
  keyword: 'keyword',
  parameter: 'param',
  value: 'value'
};

interface Item extends CompletionHandler.ICompletionItem {
  /** The completer escapes an item's label and trims its text in place. */
  readonly question: CompletionQuestion;
}

/** The completer merges this with the kernel's list, and drops items that insert the same text. */
export class TypedCompletions implements ICompletionProvider<Item> {
  readonly identifier = 'CompletionProvider:typecheck';
  /** Above the kernel's 550: of two equal items, the one that knows its type is kept. */
  readonly rank = 600;

  constructor(
    private readonly help: IEditorHelp,
    private readonly docstringOf: (about: Documentation, session: ICheckSession) => Promise<string>
  ) {}

  async isApplicable(context: ICompletionContext): Promise<boolean> {
    return this.placeOf(context) !== undefined;
  }

  async fetch(
    request: CompletionHandler.IRequest,
    context: ICompletionContext
  ): Promise<CompletionHandler.ICompletionItemsReply<Item>> {
    const { offset } = request;
    const place = this.placeOf(context);
    const found = await place?.session.query('completions', { cellId: place.cellId, offset });
    if (!place || !found) return { start: offset, end: offset, items: [] };
    const items = found.items.map(({ label, kind }) => ({
      label,
      insertText: label,
      type: TYPES[kind],
      question: { cellId: place.cellId, offset, label }
    }));
    return { start: found.start, end: found.end, items };
  }

  async resolve(item: Item, context: ICompletionContext): Promise<Item> {
    const session = this.placeOf(context)?.session;
    const detail = await session?.query('completionDetail', item.question);
    if (!session || !detail) return item;
    const docstring = await this.docstringOf(detail, session);
    return { ...item, documentation: `${detail.code}\n\n${docstring}`.trim() };
  }

  private placeOf({ editor }: ICompletionContext): CellPlace | undefined {
    return editor ? this.help.placeFor('completion', editor.model) : undefined;
  }
}
