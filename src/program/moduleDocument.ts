/** A `.py` or `.pyi` file: one cell, whose units are its top level and each function's body. */
import { isSettingsComment, resolveSettings, type Settings } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import type { Observer } from '../inference/flow/flow';
import type { ModuleFile } from '../modules/moduleFile';
import { moduleNameOf } from '../modules/moduleName';
import type { Expr, Stmt } from '../syntax/ast';
import { parseModule } from '../syntax/parse';
import type { CellInput, DocumentSetup } from './api';
import type { Inspectable, Inspection } from './inspectable';
import { readIfAvailable } from './library';
import { ModuleRunner } from './moduleRunner';
import { findSearchPaths, mayChangePaths } from './searchPaths';
import { NO_RESULT, resultOf } from './units';
import type { Needs, Workspace } from './workspace';

export class ModuleDocument implements Inspectable {
  /** How many units have run, for the tests that count the work of an edit. */
  unitsRun = 0;
  private cell: CellInput | undefined;
  private settings!: Settings;
  private session: { readonly key: string; readonly runner: ModuleRunner } | undefined;
  /** The workspace's generation when the session was made or kept, or nothing after a change. */
  private generation: number | undefined;
  private current: CellResult = NO_RESULT;
  private isCurrent = false;
  private taken: CellResult | undefined;
  private twin: ModuleDocument | undefined;

  /** Other documents import the text of this one, unless it is a scratch copy. */
  constructor(
    private readonly workspace: Workspace,
    private setup: DocumentSetup,
    private readonly isScratch = false
  ) {}

  configure(setup: DocumentSetup): void {
    this.change(setup, this.cell);
  }

  setCells([cell]: readonly CellInput[]): void {
    if (cell?.id !== this.cell?.id) this.taken = undefined;
    this.change(this.setup, cell);
  }

  editCell(cell: CellInput): void {
    this.setCells([cell]);
  }

  private change(setup: DocumentSetup, cell: CellInput | undefined): void {
    const { drafts } = this.workspace;
    if (!this.isScratch) {
      const isLeaving = !cell || setup.path !== this.setup.path;
      if (this.cell && isLeaving) drafts.withdraw(this.setup.path, this.cell.text);
      if (cell) drafts.set(setup.path, cell.text);
    }
    this.setup = setup;
    this.cell = cell;
    this.generation = undefined;
    this.isCurrent = false;
  }

  private prepare({ text }: CellInput): ModuleRunner {
    const { workspace } = this;
    // The same file may be open twice.
    if (!this.isScratch) workspace.drafts.set(this.setup.path, text);
    if (this.generation !== workspace.generation) {
      const { needs, file } = this.needsOf(text);
      const key = JSON.stringify([workspace.keyOf(needs), file]);
      if (key !== this.session?.key)
        this.session = { key, runner: new ModuleRunner(workspace.projectFor(needs), file) };
      this.session.runner.project.write(needs.written);
      this.settings = needs.settings;
      this.generation = workspace.generation;
    }
    return this.session!.runner;
  }

  private needsOf(text: string): { needs: Needs; file: ModuleFile } {
    const { path, environment, settings: layers } = this.setup;
    const { files } = this.workspace;
    const { packageBases } = resolveSettings(layers, [], '');
    const { name, root, outerRoot = root } = moduleNameOf(files, path, packageBases);
    const early =
      /#\s*(?:mypy|pyright):/.test(text) || mayChangePaths(text) ? parseModule(text) : undefined;
    const comments = early?.comments.filter(comment => isSettingsComment(comment.text)) ?? [];
    const body = early?.body ?? [];
    const settings = resolveSettings(layers, comments, name);
    const start = {
      path,
      roots: [outerRoot, root],
      platform: settings.platform ?? environment.platform
    };
    const paths = findSearchPaths(start, [body], id => lastAssigned(body, id));
    const isStub = path.endsWith('.pyi');
    // A copy of typeshed has to be checked against its own `builtins`, not against the bundled one.
    const isTypeshed =
      isStub &&
      ['VERSIONS', 'builtins.pyi'].every(file => files.list(root)?.has(file)) &&
      readIfAvailable(files, path) === text;
    const isPackage = /\/__init__\.pyi?$/.test(path);
    return {
      needs: {
        environment,
        settings,
        paths: { ...paths, workingFolders: [root] },
        written: new Map(this.isScratch ? [[path, text]] : []),
        stdlibRoot: isTypeshed ? root : undefined
      },
      file: { name, path, kind: isStub ? 'stub' : 'source', isPackage, origin: 'project' }
    };
  }

  step(): boolean {
    if (!this.cell) return false;
    const runner = this.prepare(this.cell);
    if (runner.step()) {
      this.unitsRun++;
      this.isCurrent = false;
      return true;
    }
    if (this.isCurrent) return false;
    const { text, silent = false } = this.cell;
    const shown = {
      text,
      parsed: runner.parsed,
      kind: 'module',
      silent,
      isStub: this.setup.path.endsWith('.pyi'),
      minor: runner.project.library.target.minor
    } as const;
    this.current = resultOf(shown, runner.finish(), this.settings);
    this.isCurrent = true;
    return true;
  }

  takeChanges(): Map<string, CellResult> {
    const { cell, current, taken } = this;
    if (!cell || !this.isCurrent || current === taken) return new Map();
    this.taken = current;
    return new Map(JSON.stringify(current) === JSON.stringify(taken) ? [] : [[cell.id, current]]);
  }

  result(): CellResult {
    return this.current;
  }

  cellTexts(): readonly CellInput[] {
    return this.cell ? [this.cell] : [];
  }

  scratch(): ModuleDocument {
    this.twin ??= new ModuleDocument(this.workspace, this.setup, true);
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
    if (text === undefined || text === this.cell.text)
      return this.prepare(this.cell).inspect(observer, ask);
    const other = new ModuleDocument(this.workspace, this.setup, true);
    other.setCells([{ id: cellId, text }]);
    return other.inspect(cellId, undefined, observer, ask);
  }

  close(): void {
    this.twin?.close();
    this.setCells([]);
    this.session = undefined;
  }
}

function lastAssigned(body: readonly Stmt[], id: string): Expr | undefined {
  const assignment = body.findLast(
    statement =>
      statement.kind === 'Assign' &&
      statement.targets.some(target => target.kind === 'Name' && target.id === id)
  );
  return assignment?.kind === 'Assign' ? assignment.value : undefined;
}
