/** Answers the queries that `protocol/queries.ts` declares. */
import type { Location } from '../base/editorAnswers';
import type { EditorService } from '../ide/api';
import { editorService } from '../ide/service';
import type { FileSystem } from '../modules/fileSystem';
import type { Program } from '../program/api';
import type { Definition, QueryName, QueryParams, QueryResult } from '../protocol/queries';
import type { CheckedDocument } from '../scheduler/scheduledDocument';
import { contentsPath, isProjectPath, projectPath } from './projectFiles';

/** The document has no steps left. */
export interface QueryContext extends CheckedDocument {
  readonly program: Program;
  readonly files: FileSystem;
}

/** A handler that meets `NotLoaded` lets it pass, and is called again when the file has come. */
export const QUERY_HANDLERS: {
  [N in QueryName]: (context: QueryContext, params: QueryParams<N>) => QueryResult<N>;
} = {
  learn: ({ document, changed }, news) => {
    document.runtime?.learn(news);
    changed();
    return null;
  },
  verification: ({ document }, run) => document.runtime?.verificationFor(run),
  annotationsFromRun: (context, { cellId }) => editor(context).annotationsFromRun(cellId),
  recheck: () => null,
  coverage: context => editor(context).coverage(),
  hover: (context, at) => editor(context).hover(at),
  completions: (context, at) => editor(context).completions(at),
  completionDetail: (context, question) => editor(context).completionDetail(question),
  signatureHelp: (context, at) => editor(context).signatureHelp(at),
  definition: (context, at) => {
    const service = editor(context);
    const best = ('name' in at ? service.definitionOfName(at) : service.definition(at)).at(0);
    return best && withContentsPath(best);
  },
  fileText: (context, { path }) => editor(context).fileText(path),
  references: (context, at) => editor(context).references(at),
  prepareRename: (context, at) => editor(context).prepareRename(at),
  rename: (context, question) => editor(context).rename(question),
  inlayHints: (context, { cellId }) => editor(context).inlayHints(cellId),
  hintChanges: (context, at) => editor(context).hintChanges(at),
  quickFixes: (context, question) => editor(context).quickFixes(question)
};

function editor(context: QueryContext): EditorService {
  const root = projectPath(contentsPath(context.setup.path).drive, '').slice(0, -1);
  return editorService(context.document, { ...context, root });
}

function withContentsPath(location: Location): Definition {
  if (location.kind !== 'project' || !isProjectPath(location.path)) return location;
  const { drive, path } = contentsPath(location.path);
  return { ...location, contentsPath: drive ? `${drive}:${path}` : path };
}
