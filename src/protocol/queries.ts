/**
 * The questions that the page may ask about a document, by name. Each is answered in
 * `worker/queries.ts` once the document's latest text has been checked.
 */
export interface Queries {
  /** Looks for changed files and packages, and waits for the check. */
  recheck: { params: null; result: null };
}

export type QueryName = keyof Queries;
export type QueryParams<N extends QueryName> = Queries[N]['params'];
export type QueryResult<N extends QueryName> = Queries[N]['result'];
