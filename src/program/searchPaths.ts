/** The folders that a text puts on `sys.path` or changes into, as far as its syntax shows. */
import { MAX_PATH_DEPTH } from '../base/limits';
import { dirname, joinPath } from '../base/paths';
import type { Call, Expr, Stmt } from '../syntax/ast';
import { walk } from '../syntax/walk';

export interface SearchPaths {
  /** Where imports are looked for. */
  readonly folders: readonly string[];
  /** Each folder that is the current one at some point, the document's own first. */
  readonly workingFolders: readonly string[];
  /** Some change could not be worked out, so no import may be called missing. */
  readonly unsure: boolean;
}

export function mayChangePaths(text: string): boolean {
  return /sys\.path|chdir|addsitedir|\bcd\b|\bpath\.(?:append|insert)/.test(text);
}

interface Start {
  readonly path: string;
  /** Where imports are looked for before any change. */
  readonly roots: readonly string[];
  readonly platform: string;
}

interface Scene extends Start {
  cwd: string;
  /** The expression last assigned to a name. */
  readonly valueOf: (name: string) => Expr | undefined;
}

export function findSearchPaths(
  start: Start,
  bodies: readonly (readonly Stmt[])[],
  valueOf: Scene['valueOf']
): SearchPaths {
  const scene: Scene = { ...start, cwd: dirname(start.path), valueOf };
  const folders = new Set(start.roots);
  const workingFolders = new Set([scene.cwd]);
  let unsure = false;
  const add = (written: string | undefined, changesInto: boolean): void => {
    if (written === undefined || written.startsWith('~')) return void (unsure = true);
    const folder = joinPath(scene.cwd, withSlashes(written, scene));
    folders.add(folder);
    if (changesInto) workingFolders.add((scene.cwd = folder));
  };
  const addEach = (list: Expr | undefined): void => {
    if (list?.kind === 'List' || list?.kind === 'Tuple')
      list.items.forEach(item => add(pathValue(item, scene, 0), false));
    else if (list?.kind === 'Binary') [list.left, list.right].forEach(addEach);
    else if (!list || dottedName(list) !== 'sys.path') unsure = true;
  };
  walk(bodies.flat(), node => {
    if (node.kind === 'ChangeDirectory') add(node.path, true);
    else if (node.kind === 'AugAssign' && dottedName(node.target) === 'sys.path')
      addEach(node.value);
    else if (
      node.kind === 'Assign' &&
      node.targets.some(t => dottedName(t.kind === 'Subscript' ? t.value : t) === 'sys.path')
    )
      addEach(node.value);
    else if (node.kind === 'Call') {
      const name = dottedName(node.func) ?? '';
      const last = node.args.at(-1)?.value;
      if (name === 'sys.path.extend') addEach(last);
      else if (last && /^(sys\.path\.(append|insert)|site\.addsitedir|(os\.)?chdir)$/.test(name))
        add(pathValue(last, scene, 0), name.endsWith('chdir'));
    }
  });
  return { folders: [...folders], workingFolders: [...workingFolders], unsure };
}

function withSlashes(path: string, { platform }: Scene): string {
  return platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

function dottedName(expr: Expr, depth = 0): string | undefined {
  if (expr.kind === 'Name') return expr.id;
  const holder =
    expr.kind === 'Attribute' && depth < 3 ? dottedName(expr.value, depth + 1) : undefined;
  return holder && expr.kind === 'Attribute' ? `${holder}.${expr.attr.id}` : undefined;
}

function pathValue(expr: Expr, scene: Scene, depth: number): string | undefined {
  if (depth > MAX_PATH_DEPTH) return undefined;
  const inner = (part: Expr | undefined): string | undefined =>
    part && pathValue(part, scene, depth + 1);
  const up = (path: string | undefined, steps: number): string | undefined =>
    path && joinPath(scene.cwd, path, ...Array<string>(steps).fill('..'));
  switch (expr.kind) {
    case 'Str':
      return expr.value && withSlashes(expr.value, scene);
    case 'Name':
      return expr.id === '__file__' ? scene.path : inner(scene.valueOf(expr.id));
    case 'Attribute':
      return expr.attr.id === 'parent'
        ? up(inner(expr.value), 1)
        : expr.attr.id === 'pardir'
          ? '..'
          : expr.attr.id === 'curdir'
            ? '.'
            : undefined;
    case 'Subscript': {
      const { value, index } = expr;
      const isParents =
        value.kind === 'Attribute' &&
        value.attr.id === 'parents' &&
        index.kind === 'Int' &&
        index.value < 32n;
      return isParents ? up(inner(value.value), Number(index.value) + 1) : undefined;
    }
    case 'Binary': {
      const [left, right] = [inner(expr.left), inner(expr.right)];
      if (left === undefined || right === undefined) return undefined;
      return expr.op === '+'
        ? left + right
        : expr.op === '/'
          ? joinPath(scene.cwd, left, right)
          : undefined;
    }
    case 'Call':
      return calledPath(expr, scene, inner);
    default:
      return undefined;
  }
}

function calledPath(
  { func, args }: Call,
  scene: Scene,
  inner: (part: Expr | undefined) => string | undefined
): string | undefined {
  const name = func.kind === 'Attribute' ? func.attr.id : func.kind === 'Name' ? func.id : '';
  const onPath =
    func.kind === 'Attribute' && ['resolve', 'absolute', 'as_posix', 'joinpath'].includes(name);
  const parts = [...(onPath ? [func.value] : []), ...args.map(arg => arg.value)].map(inner);
  if (!parts.every(part => part !== undefined)) return undefined;
  if (name === 'dirname') return joinPath(scene.cwd, ...parts, '..');
  const joins =
    onPath ||
    ['getcwd', 'cwd', 'Path', 'join', 'abspath', 'realpath', 'normpath', 'str', 'fspath'].includes(
      name
    );
  return joins ? joinPath(scene.cwd, ...parts) : undefined;
}
