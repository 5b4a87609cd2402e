/** Works out paths through `pathlib` and `os.path`. */
import { MAX_CONSTANT_LENGTH } from '../../../base/limits';
import { isAbsolute } from '../../../base/paths';
import { PATH, pathIn, type Disk } from '../../../models/disk';
import {
  byName,
  type AttributeUse,
  type CallUse,
  type OperatorUse,
  type Use
} from '../../../models/model';
import type { Value } from '../../../models/value';
import type { Type } from '../../../types/model';

export function isPathObject({ type }: Value): boolean {
  return type.kind === 'instance' && /^pathlib\.(?:\w+\.)?\w*Path$/.test(type.cls.fullName);
}

/** Unlike `joinPath` it keeps `..`, which `parent` would take away. */
function joined(parts: readonly string[]): string {
  return parts.reduce(
    (start, part) => (!start || isAbsolute(part) ? part : `${start.replace(/\/$/, '')}/${part}`),
    ''
  );
}

/** As a path object spells itself. */
function tidied(path: string): string {
  const names = path.split('/').filter(name => name !== '' && name !== '.');
  return (path.startsWith('/') ? '/' : '') + names.join('/') || '.';
}

function above(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1).replace(/(?<=.)\/$/, '');
}

type Rule = (parts: readonly string[], disk: Disk) => string | undefined;

const absolute: Rule = ([path], disk) => disk.locate(path || '.');
const same: Rule = ([path]) => path;

const FUNCTIONS = byName<Rule>({
  'pathlib.Path pathlib.PurePath pathlib.PosixPath': parts => tidied(joined(parts)),
  'os.path.join': joined,
  'os.getcwd os.path.abspath os.path.realpath': absolute,
  'os.path.dirname': ([path]) => above(path),
  'os.fspath': same,
  'os.path.expanduser': ([path]) => (path.startsWith('~') ? undefined : path)
});

/** The object's own path comes first. */
const METHODS = byName<Rule>({
  joinpath: parts => tidied(joined(parts)),
  'resolve absolute': absolute,
  as_posix: same,
  expanduser: ([path]) => (path.startsWith('~') ? undefined : path),
  with_name: ([path, name]) => tidied(joined([above(path), name])),
  with_suffix: ([path, suffix]) => path.replace(/(?<=[^/.])\.[^/.]+$/, '') + suffix
});

function asPath(use: Use, path: string | undefined): Type | undefined {
  // A backslash divides a path on one platform and not on another.
  const isClear = path !== undefined && path.length <= MAX_CONSTANT_LENGTH && !path.includes('\\');
  return isClear ? use.describe(use.type, PATH, path) : undefined;
}

export function callOnPaths(call: CallUse): Type | undefined {
  const { receiver, positional, name, path } = call;
  const isMethod = receiver !== undefined && isPathObject(receiver);
  const converts = path === 'builtins.str' && positional[0]?.fact(PATH) !== undefined;
  const isCwd = name === 'cwd' && path.startsWith('pathlib.');
  const rule = isCwd
    ? absolute
    : isMethod
      ? METHODS.get(name)
      : converts
        ? same
        : FUNCTIONS.get(path);
  const disk = rule && call.disk;
  if (!disk || call.args.length > positional.length) return undefined;
  const parts = [...(isMethod && !isCwd ? [receiver] : []), ...positional].map(pathIn);
  return parts.every(part => part !== undefined) ? asPath(call, rule(parts, disk)) : undefined;
}

export function operateOnPaths(use: OperatorUse): Type | undefined {
  const [left, right] = [use.left, use.right].map(pathIn);
  if (left === undefined || right === undefined) return undefined;
  if (use.op === '/') return asPath(use, tidied(joined([left, right])));
  // Only at the start of a text does a path still lead where it did.
  return use.op === '+' && use.right!.text !== undefined ? asPath(use, left + right) : undefined;
}

export function readParent(use: AttributeUse): Type | undefined {
  const path = use.name === 'parent' ? use.receiver.fact(PATH) : undefined;
  return path === undefined ? undefined : asPath(use, above(path) || '.');
}
