import type { IDocumentWidget } from '@jupyterlab/docregistry';
import { Token } from '@lumino/coreutils';

import type { CellPosition, NameQuestion } from '../../base/editorAnswers';
import type { ICheckSession } from '../tokens';

export const IDefinitions = new Token<IDefinitions>(
  'jupyterlab-typecheck:IDefinitions',
  'Goes to where a name is bound.'
);

export interface IDefinitions {
  /** Tells the user if there is nowhere to go. */
  open(
    view: IDocumentWidget,
    session: ICheckSession,
    at: CellPosition | NameQuestion
  ): Promise<void>;
}
