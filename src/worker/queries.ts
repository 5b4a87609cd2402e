/** Answers the queries that `protocol/queries.ts` declares. */
import type { FileSystem } from '../modules/fileSystem';
import type { Document, DocumentSetup, Program } from '../program/api';
import type { CellText } from '../protocol/messages';
import type { QueryName, QueryParams, QueryResult } from '../protocol/queries';

/** The document has no steps left. */
export interface QueryContext {
  readonly program: Program;
  readonly document: Document;
  readonly setup: DocumentSetup;
  /** By id, in order. */
  readonly cells: ReadonlyMap<string, CellText>;
  readonly files: FileSystem;
}

/** A handler that meets `NotLoaded` lets it pass, and is called again when the file has come. */
export const QUERY_HANDLERS: {
  [N in QueryName]: (context: QueryContext, params: QueryParams<N>) => QueryResult<N>;
} = {
  recheck: () => null
};
