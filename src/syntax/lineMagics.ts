/** What each of IPython's line magics and escapes means to the checker. */
import type { Span } from '../base/span';
import { wordSet } from '../base/words';
import { PYLAB } from '../libraries/conventions';
import type { Expr, Name, Stmt } from './ast';
import {
  interpolationsIn,
  literalPath,
  magicCall,
  namesIn,
  optionNames,
  splitOptions,
  wordsIn,
  type MagicCall
} from './magicArguments';
import { nameOf } from './reader';
import { opaque } from './recovery';
import { matchAt } from './scanner';
import type { MagicEffect } from './simpleStatements';

/** The magics and shell aliases that come with IPython. They work without `%` too. */
export const LINE_MAGICS = wordSet(`
  aimport alias alias_magic autoawait autocall automagic autoreload autosave bookmark cat cd clear
  cls code_wrap colors conda config connect_info copy cp ddir debug dhist dirs doctest_mode echo
  ed edit env gui hist history killbgscripts ldir less lf lk ll load load_ext loadpy logoff logon
  logstart logstate logstop ls lsmagic lx macro magic mamba man matplotlib micromamba mkdir more
  mv notebook page pastebin pdb pdef pdoc pfile pinfo pinfo2 pip popd pprint precision prun
  psearch psource pushd pwd pycat pylab qtconsole quickref recall rehashx reload_ext ren rep rerun
  reset reset_selective rm rmdir run save sc set_env store subshell sx system tb time timeit
  unalias unload_ext uv who who_ls whos xdel xmode`);

/** The line magics of well-known extensions. Alone on a line, such a word is more likely a variable. */
export const EXTENSION_MAGICS = wordSet(`
  R Rget Rpull Rpush dotenv lprun memit mprun octave pyinstrument snakeviz sql sqlcmd sqlplot
  tensorboard watermark`);

export interface MagicContext {
  readonly text: string;
  /** Reads a part of the text as IPython code. */
  readonly readCode: (range: Span) => Stmt[];
}

/** The options of the magics that run Python: those that take a value, and the others. */
const CODE_OPTIONS = new Map<string, readonly [string[], string[]]>([
  ['time', [[], ['--no-raise-error']]],
  [
    'timeit',
    [
      ['-n', '-r', '-p', '-v'],
      ['-t', '-c', '-q', '-o']
    ]
  ],
  [
    'prun',
    [
      ['-l', '-s', '-T', '-D'],
      ['-r', '-q']
    ]
  ],
  ['debug', [['-b', '--breakpoint'], []]]
]);

/** For a magic that runs Python, the code on its line, and the names that its options bind. */
export function codeOnLine(
  { text, readCode }: MagicContext,
  call: MagicCall
): { code: Stmt[]; saved: Stmt[] } | undefined {
  const known = CODE_OPTIONS.get(call.name);
  if (!known) return undefined;
  const { options, operands } = splitOptions(wordsIn(text, call.args), ...known);
  const saved = options.flatMap(({ flag, value }) =>
    flag === '-v' && value ? [opaque(value, namesIn(text, value))] : []
  );
  const code = operands.length ? readCode({ start: operands[0].start, end: call.end }) : [];
  return { code, saved };
}

export function readLineMagic(context: MagicContext, span: Span, assigned: boolean): MagicEffect {
  const { text } = context;
  const { start, end } = span;
  const line = text.slice(start, end);
  const call = magicCall(text, span);
  const escape = line[0];
  const isHelp =
    escape === '%' ? /^\S*\?\s*(?:#.*)?$/.test(line) : /^\?|^[^!#][^#]*\?\s*(?:#|$)/.test(line);
  const isNamed = !isHelp && !'!,;/'.includes(escape);
  const shell = escape === '!' || (isNamed && (call.name === 'sx' || call.name === 'system'));
  const runsCode = isNamed && CODE_OPTIONS.has(call.name);
  const interpolations = isHelp || runsCode ? [] : interpolationsIn(text, span);
  const value: Expr = { kind: 'Magic', start, end, shell, interpolations };
  const statements = isNamed ? effectsOf(context, call) : undefined;
  if (!statements)
    return { value, statements: assigned ? [] : [{ kind: 'Expr', start, end, value }] };
  const last = statements.at(-1);
  if (assigned && call.name === 'time' && last?.kind === 'Expr') {
    return { statements: statements.slice(0, -1), value: last.value };
  }
  return {
    value,
    statements: last || assigned ? statements : [{ kind: 'Expr', start, end, value }]
  };
}

function effectsOf(context: MagicContext, call: MagicCall): Stmt[] | undefined {
  const { text } = context;
  const { start, end, args } = call;
  const python = codeOnLine(context, call);
  if (python) {
    if (call.name !== 'timeit') return python.code;
    return [{ kind: 'Isolated', start, end, body: python.code }, ...python.saved];
  }
  const all = wordsIn(text, args);
  const comment = all.findIndex(word => text[word.start] === '#');
  const words = comment < 0 ? all : all.slice(0, comment);
  const { options, operands } = splitOptions(words, []);
  const has = (flag: string) => options.some(option => option.flag === flag);
  switch (call.name) {
    case 'run': {
      const run = splitOptions(words, ['-N', '-b', '-m', '-l', '-s', '-T', '-D']);
      const file = run.operands.at(0);
      const isModule = run.options.some(
        ({ flag, value }) => flag === '-m' && (!file || (value?.start ?? 0) < file.start)
      );
      const place = file && !isModule ? file : call;
      const path = isModule ? undefined : literalPath(file?.text);
      const sharesNames = run.options.some(({ flag }) => /^-[a-z]*i/.test(flag));
      return [
        {
          kind: 'RunFile',
          start: place.start,
          end: place.end,
          path,
          ...(sharesNames && { sharesNames })
        }
      ];
    }
    case 'cd':
    case 'pushd':
    case 'popd': {
      const written = literalPath(operands.map(word => word.text).join(' '));
      const known = call.name !== 'popd' && !has('-b') && !/^[-~]/.test(written ?? '');
      return [{ kind: 'ChangeDirectory', start, end, path: known ? written : undefined }];
    }
    case 'store': {
      const names = operands.flatMap(word => namesIn(text, word));
      return has('-r') ? [opaque(call, names, names.length === 0)] : undefined;
    }
    case 'load':
    case 'loadpy':
    case 'edit':
    case 'ed':
    case 'rerun':
    case 'paste':
    case 'cpaste':
      return [opaque(call, [], true)];
    case 'macro':
    case 'sc':
      return [opaque(call, operands.length ? namesIn(text, operands[0]).slice(0, 1) : [])];
    case 'aimport':
      return [
        opaque(
          call,
          operands.flatMap(word => namesIn(text, word).slice(0, 1))
        )
      ];
    case 'pylab':
      return pylabImports(call, !has('--no-import-all'));
    default: {
      const names = namesBoundByExtension(text, call, args);
      return names.length > 0 ? [opaque(call, names)] : undefined;
    }
  }
}

const CYTHON_DEFINITION = /^(?:cpdef|cdef class)\b[^(:\n]{0,200}?(\w+)(?= *[(:])/gm;
const ASSIGNMENT = /[\w, ]+=(?!=)/y;

/** What the magics of well-known extensions bind. `rest` is the line and any body. */
export function namesBoundByExtension(text: string, { name, args }: MagicCall, rest: Span): Name[] {
  switch (name) {
    case 'R':
    case 'octave':
    case 'spark':
      return optionNames(text, args, ['-o', '--output']);
    case 'Rpull':
    case 'octave_pull':
      return namesIn(text, args);
    case 'sql': {
      const target = /([\p{L}_][\p{L}\d_]*)[ \t]*=?[ \t]*<</uy;
      const word = wordsIn(text, rest)
        .slice(0, 8)
        .find(({ start }) => {
          target.lastIndex = start;
          return target.test(text);
        });
      const output = optionNames(text, args, ['-o']);
      return word ? namesIn(text, word).slice(0, 1) : output;
    }
    case 'bigquery': {
      const words = wordsIn(text, args);
      // Most long options take a value, and none of those values is a variable to bind.
      const isValue = (index: number) =>
        /^--(?!verbose|dry_run|use_(?:legacy|rest|bqstorage)|no_query_cache)[^=]*$/.test(
          words[index - 1]?.text ?? ''
        );
      const target = words.find(
        (word, index) => /^[\p{L}\w]+$/u.test(word.text) && !isValue(index)
      );
      return target ? namesIn(text, target) : [];
    }
    case 'cython':
      return Array.from(text.slice(rest.start, rest.end).matchAll(CYTHON_DEFINITION), match => {
        const end = rest.start + match.index + match[0].length;
        return nameOf({ text: match[1], start: end - match[1].length, end });
      });
    default: {
      // Profilers such as `%memit x = f()` run their line.
      const assignment = LINE_MAGICS.has(name) ? undefined : matchAt(ASSIGNMENT, text, args.start);
      return namesIn(text, { start: args.start, end: args.start + (assignment?.length ?? 0) });
    }
  }
}

function pylabImports({ start, end }: Span, importAll: boolean): Stmt[] {
  const common = { start, end, synthetic: true } as const;
  const name = (id: string): Name => ({ kind: 'Name', start, end, id });
  const path = (dotted: string) => dotted.split('.').map(name);
  const module = (dotted: string, alias?: string): Stmt => ({
    kind: 'Import',
    ...common,
    modules: [{ start, end, path: path(dotted), alias: alias ? name(alias) : undefined }]
  });
  const from = (dotted: string, ...ids: string[]): Stmt => ({
    kind: 'ImportFrom',
    ...common,
    level: 0,
    path: path(dotted),
    star: ids.length === 0,
    names: ids.map(id => ({ name: name(id), alias: undefined }))
  });
  return [
    ...PYLAB.modules.map(([dotted, alias]) => module(dotted, alias)),
    from(...PYLAB.names),
    ...(importAll ? PYLAB.starred.map(dotted => from(dotted)) : []),
    from('IPython.core.pylabtools', 'figsize', 'getfigs')
  ];
}
