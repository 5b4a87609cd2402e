/** A `.py` or `.pyi` file: one cell, checked as a whole whenever it or its surroundings change. */
import { isSettingsComment, resolveSettings } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import { NO_GLOBALS, runTopLevel } from '../inference/evaluator';
import { newRun, type Flow, type Globals, type Observer, type Run } from '../inference/flow/flow';
import { moduleNameOf } from '../modules/resolver';
import { parseModule } from '../syntax/parse';
import { useLibrary } from '../types/wellKnown';
import type { CellInput, DocumentSetup } from './api';
import type { Inspection } from './cellRunner';
import type { Inspectable } from './inspectable';
import { readIfAvailable } from './library';
import { findSearchPaths, mayChangePaths } from './searchPaths';
import { checkBodies, finishScope, guarded, NO_RESULT, openingOf, resultOf } from './units';
import type { Workspace } from './workspace';

export class ModuleDocument implements Inspectable {
  private cell: CellInput | undefined;
  private current: CellResult = NO_RESULT;
  /** The workspace's generation at the last check, or nothing if the document has changed since. */
  private checked: number | undefined;
  private taken: string | undefined;
  private twin: ModuleDocument | undefined;

  constructor(
    private readonly workspace: Workspace,
    private setup: DocumentSetup
  ) {}

  configure(setup: DocumentSetup): void {
    this.setup = setup;
    this.checked = undefined;
  }

  setCells([cell]: readonly CellInput[]): void {
    if (cell?.id !== this.cell?.id) this.taken = undefined;
    this.cell = cell;
    this.checked = undefined;
  }

  editCell(cell: CellInput): void {
    this.setCells([cell]);
  }

  step(): boolean {
    if (!this.cell || this.checked === this.workspace.generation) return false;
    const { text, silent = false } = this.cell;
    const run = newRun(true);
    const { parsed, project, settings } = this.check(text, run);
    this.current = resultOf(
      {
        text,
        parsed,
        kind: 'module',
        silent,
        isStub: this.setup.path.endsWith('.pyi'),
        minor: project.library.target.minor
      },
      [run],
      settings
    );
    this.checked = this.workspace.generation;
    return true;
  }

  private check(
    text: string,
    run: Run
  ): Omit<Inspection, 'flow'> & {
    flow: Flow | undefined;
    settings: ReturnType<typeof resolveSettings>;
  } {
    const { path, environment, settings: layers } = this.setup;
    const { files } = this.workspace;
    const { name, root } = moduleNameOf(files, path);
    const early =
      /#\s*(?:mypy|pyright):/.test(text) || mayChangePaths(text) ? parseModule(text) : undefined;
    const settings = resolveSettings(
      layers,
      early?.comments.filter(comment => isSettingsComment(comment.text)) ?? [],
      name
    );
    const valueOf = (id: string) =>
      early?.body
        .flatMap(statement =>
          statement.kind === 'Assign' &&
          statement.targets.some(t => t.kind === 'Name' && t.id === id)
            ? [statement.value]
            : []
        )
        .at(-1);
    const paths = findSearchPaths(path, root, early ? [early.body] : [], valueOf);
    // An unchanged file is the very module that others import, so that its classes are theirs too.
    const written = new Map(readIfAvailable(files, path) === text ? [] : [[path, text]]);
    // A copy of typeshed has to be checked against its own `builtins`, not against the bundled one.
    const isTypeshed =
      path.endsWith('.pyi') &&
      !written.size &&
      ['VERSIONS', 'builtins.pyi'].every(file => files.list(root)?.has(file));
    const project = this.workspace.projectFor({
      environment,
      settings,
      paths: { ...paths, workingFolders: [root] },
      written,
      stdlibRoot: isTypeshed ? root : undefined
    });
    useLibrary(project.library);
    const kind = path.endsWith('.pyi') ? 'stub' : 'source';
    const { module, parsed } = project.own({
      name,
      path,
      kind,
      isPackage: /\/__init__\.pyi?$/.test(path),
      origin: 'project'
    })!;
    const globals: Globals = {
      ...NO_GLOBALS,
      sourceOf: ({ start, end }) => text.slice(start, end),
      environment: environment.label
    };
    let flow: Flow | undefined;
    const finished = guarded(run, openingOf(text), () => {
      flow = runTopLevel(module.scope, parsed.body, globals, run);
      finishScope(module.scope, run);
    });
    if (finished) {
      checkBodies(run.bodies.splice(0), run);
      guarded(run, openingOf(text), () => finishScope(module.scope, run));
    }
    return { text, parsed, flow, project, settings };
  }

  takeChanges(): Map<string, CellResult> {
    const text = JSON.stringify(this.current);
    if (!this.cell || this.checked === undefined || text === this.taken) return new Map();
    this.taken = text;
    return new Map([[this.cell.id, this.current]]);
  }

  result(): CellResult {
    return this.current;
  }

  cellTexts(): readonly CellInput[] {
    return this.cell ? [this.cell] : [];
  }

  scratch(): Inspectable {
    this.twin ??= new ModuleDocument(this.workspace, this.setup);
    this.twin.configure(this.setup);
    return this.twin;
  }

  inspect<T>(
    cellId: string,
    text: string | undefined,
    observer: Observer,
    ask: (inspection: Inspection) => T
  ): T | undefined {
    if (this.cell?.id !== cellId) return undefined;
    const { flow, ...checked } = this.check(text ?? this.cell.text, newRun(true, observer));
    return flow && ask({ ...checked, flow });
  }

  close(): void {
    this.twin?.close();
    this.setCells([]);
  }
}
