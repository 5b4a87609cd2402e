/** What is known of the standard library beyond its stubs. */

/**
 * Built into Python or imported before any user code, so no file of the same name is ever found.
 * The last two exist for checkers, and typeshed relies on its own copies.
 */
const ALWAYS_LOADED = new Set(
  `__future__ __main__ _collections_abc _io _sitebuiltins _thread abc atexit builtins codecs
  collections encodings enum errno functools gc genericpath importlib io itertools marshal ntpath
  os posix posixpath re site stat sys time types typing zipimport
  typing_extensions _typeshed`.split(/\s+/)
);

/** Modules that Python ships and typeshed does not describe. */
const WITHOUT_STUBS = new Set(
  `test __hello__ __phello__ _abc _aix_support _android_support _bootsubprocess _codecs_cn
  _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw _collections _colorize _crypt
  _datetime _elementtree _functools _ios_support _md5 _multiprocessing _opcode _opcode_metadata
  _overlapped _posixshmem _pydatetime _pyio _pylong _pyrepl _scproxy _sha1 _sha2 _sha256 _sha3
  _sha512 _signal _sre _statistics _string _strptime _suggestions _symtable _sysconfig
  _tokenize _typing _uuid _wmi _zoneinfo idlelib turtledemo`.split(/\s+/)
);

export function isAlwaysLoaded(name: string): boolean {
  return ALWAYS_LOADED.has(name);
}

export function lacksStubs(name: string): boolean {
  return WITHOUT_STUBS.has(name);
}

/** The first and last minor version of Python 3 that have a module. */
export type VersionRange = readonly [first: number, last: number];

/** Reads typeshed's `VERSIONS`. A submodule is listed only where it differs from its package. */
export function readVersions(text: string): Map<string, VersionRange> {
  const ranges = new Map<string, VersionRange>();
  for (const [, name, from, to] of text.matchAll(/^([\w.]+): 3\.(\d+)-(?:3\.(\d+))?/gm)) {
    ranges.set(name, [Number(from), to === undefined ? Infinity : Number(to)]);
  }
  return ranges;
}
