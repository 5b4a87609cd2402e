/** The two kinds of thing that a client opens, each seen as a list of cells whose ids are URIs. */
import {
  NotebookCellKind,
  type DidChangeNotebookDocumentParams,
  type DidOpenNotebookDocumentParams,
  type NotebookCell,
  type TextDocumentItem
} from 'vscode-languageserver/node';
import { isMarkdown, isTextSource } from '../../base/fileKinds';
import { isRecord } from '../../base/json';
import {
  foreignCellLanguage,
  foreignNotebookLanguage,
  isSilentCell,
  kernelNameOf,
  METADATA_KEY,
  readChoices,
  type NotebookChoices
} from '../../base/metadata';
import { markdownNotebook } from '../../notebooks/markdownCells';
import type { CellInput } from '../../program/api';
import { EditorText } from './editorText';
import { pathOfUri } from './uris';

export interface Source {
  readonly uri: string;
  readonly path: string;
  readonly kind: 'notebook' | 'text';
  /** By URI. */
  readonly texts: ReadonlyMap<string, EditorText>;
  /** The cells that are checked, in order. */
  cells(): CellInput[];
  choices(): NotebookChoices;
  kernelName(): string | undefined;
}

const SUFFIXES: Readonly<Record<string, string>> = {
  python: '.py',
  quarto: '.qmd',
  markdown: '.md'
};

export class TextSource implements Source {
  readonly kind = 'text';
  readonly uri: string;
  readonly path: string;
  readonly texts: ReadonlyMap<string, EditorText>;

  /** Nothing for a file in another language. */
  static of(item: TextDocumentItem): TextSource | undefined {
    const path = pathOfUri(item.uri);
    if (isTextSource(path)) return new TextSource(item, path);
    // An unsaved file, or a script with no suffix.
    if (!Object.hasOwn(SUFFIXES, item.languageId)) return undefined;
    return new TextSource(item, path + SUFFIXES[item.languageId]);
  }

  private constructor(item: TextDocumentItem, path: string) {
    this.uri = item.uri;
    this.path = path;
    this.texts = new Map([[item.uri, new EditorText(item)]]);
  }

  cells(): CellInput[] {
    return [{ id: this.uri, text: this.texts.get(this.uri)!.text }];
  }

  choices(): NotebookChoices {
    return {};
  }

  kernelName(): string | undefined {
    if (!isMarkdown(this.path)) return undefined;
    return markdownNotebook(this.path, this.cells()[0].text)?.kernelName;
  }
}

export class NotebookSource implements Source {
  readonly kind = 'notebook';
  readonly uri: string;
  readonly path: string;
  readonly texts = new Map<string, EditorText>();
  private metadata: Record<string, unknown>;
  private list: NotebookCell[];

  constructor({ notebookDocument, cellTextDocuments }: DidOpenNotebookDocumentParams) {
    this.uri = notebookDocument.uri;
    this.path = pathOfUri(this.uri);
    this.metadata = jupyterMetadata(notebookDocument.metadata);
    this.list = [...notebookDocument.cells];
    for (const item of cellTextDocuments) this.texts.set(item.uri, new EditorText(item));
  }

  change({ metadata, cells }: DidChangeNotebookDocumentParams['change']): void {
    if (metadata) this.metadata = jupyterMetadata(metadata);
    if (cells?.structure) {
      const { array, didOpen = [], didClose = [] } = cells.structure;
      this.list.splice(array.start, array.deleteCount, ...(array.cells ?? []));
      for (const { uri } of didClose) this.texts.delete(uri);
      for (const item of didOpen) this.texts.set(item.uri, new EditorText(item));
    }
    for (const changed of cells?.data ?? [])
      this.list = this.list.map(cell => (cell.document === changed.document ? changed : cell));
    for (const { document, changes } of cells?.textContent ?? [])
      this.texts.get(document.uri)?.update(changes, document.version);
  }

  cells(): CellInput[] {
    if (foreignNotebookLanguage(this.metadata)) return [];
    return this.list.flatMap(({ kind, document, metadata }) => {
      const open = this.texts.get(document);
      if (kind !== NotebookCellKind.Code || !open) return [];
      const about = { language: open.languageId, ...jupyterMetadata(metadata) };
      if (foreignCellLanguage(open.text, about, this.metadata)) return [];
      return { id: document, text: open.text, silent: isSilentCell(about) };
    });
  }

  choices(): NotebookChoices {
    return readChoices(this.metadata[METADATA_KEY]);
  }

  kernelName(): string | undefined {
    return kernelNameOf(this.metadata);
  }
}

/** VS Code keeps the file's metadata one level down, and its older versions two. */
function jupyterMetadata(given: unknown): Record<string, unknown> {
  if (!isRecord(given)) return {};
  const holder = isRecord(given.custom) ? given.custom : given;
  return isRecord(holder.metadata) ? holder.metadata : holder;
}
