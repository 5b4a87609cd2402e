import { applyOption, badChoice, BadValue, type DraftOptions } from '../config/options';
import { pythonRegex } from '../config/pythonRegex';
import { FORMAT_NAMES, type FormatName } from './formats/names';
import { Refusal } from './refusal';

export interface Request {
  readonly paths: string[];
  /** The `commandLine` layer of the settings. */
  readonly options: DraftOptions;
  readonly exclude: RegExp[];
  format: FormatName;
  python?: string;
  configFile?: string;
  baseline?: string;
  writeBaseline?: string;
  explain?: string;
  jobs?: number;
  colour?: boolean;
  errorOnWarning?: boolean;
  forceExclude?: boolean;
  showColumns?: boolean;
  summary?: boolean;
  watch?: boolean;
  lsp?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  coverage?: boolean;
  stdinFilename?: string;
  help?: boolean;
  version?: boolean;
}

export const HELP = `Usage: nbtypecheck [OPTION]... FILE|DIR...

Checks the types in notebooks (.ipynb, Quarto, MyST, Jupytext, marimo) and in
.py and .pyi files, without running them.

Environment
  --python PATH               the interpreter or environment whose packages are used
                              (default: python_executable, the notebook's kernelspec, the
                              active environment, a .venv, then Python on PATH)
  --python-version 3.X        check for this version of Python
  --platform NAME             check for this sys.platform
  --config-file FILE          read this file, not the nearest mypy.ini or pyproject.toml
  --follow-imports MODE       "skip" leaves imported .py files unread
  --python-cell-magics NAMES  further cell magics whose body is Python
  --no-read-data-files        learn nothing from the CSV and other data files of a notebook

What is reported
  --strict, --no-strict       mypy's strict mode; its flags also work singly, such as
                              --disallow-untyped-defs and --no-warn-return-any
  --ignore-missing-imports    say nothing of imports that cannot be found
  --disable-error-code CODE   turn a code off
  --enable-error-code CODE    turn a code on
  --error-on-warning          exit with 1 on warnings too
  --baseline FILE             report only what the baseline does not hold
  --write-baseline FILE       record today's errors and warnings as the baseline
  --coverage                  say how many types are known, and why the rest are not

Fixes
  --fix                       apply the fixes that are certain
  --unsafe-fixes              with --fix or --diff, change misspelt names too
  --diff                      show the fixes, and change nothing

Files
  -, --stdin-filename PATH    read standard input, as if it were this file
  --exclude REGEX             in folders, leave out the paths that match
  --force-exclude             apply exclusions to files named on the command line too
  --jobs N                    use N threads (default: by the number of files and cores)
  --watch                     check again whenever a file changes
  --lsp                       be a language server, on standard input and output

Output
  --format NAME               ${FORMAT_NAMES.join(', ')} (default: text)
  --show-column-numbers       add columns to the mypy format
  --no-error-summary          leave out the closing line
  --color, --no-color         (default: on a terminal, unless NO_COLOR is set)
  --explain CODE              describe an error code
  --version, --help

Exit status: 0 for no error, 1 for errors, 2 if something could not be checked.
`;

const SWITCHES: Readonly<Record<string, Partial<Request>>> = {
  '--color': { colour: true },
  '--no-color': { colour: false },
  '--no-color-output': { colour: false },
  '--error-on-warning': { errorOnWarning: true },
  '--force-exclude': { forceExclude: true },
  '--show-column-numbers': { showColumns: true },
  '--error-summary': { summary: true },
  '--no-error-summary': { summary: false },
  '--watch': { watch: true },
  '--lsp': { lsp: true },
  '--fix': { fix: true },
  '--unsafe-fixes': { unsafeFixes: true },
  '--diff': { diff: true },
  '--coverage': { coverage: true },
  // Editors add this one by themselves.
  '--stdio': {},
  '--help': { help: true },
  '-h': { help: true },
  '--version': { version: true },
  '-V': { version: true }
};

const VALUED: Readonly<Record<string, (request: Request, value: string) => unknown>> = {
  '--baseline': (request, value) => (request.baseline = value),
  '--config-file': (request, value) => (request.configFile = value),
  '--exclude': (request, value) => request.exclude.push(pythonRegex(value)),
  '--explain': (request, value) => (request.explain = value),
  '--format': (request, value) => (request.format = readFormat(value)),
  '--jobs': (request, value) => (request.jobs = readJobs(value)),
  '--python': (request, value) => (request.python = value),
  '--python-executable': (request, value) => (request.python = value),
  '--stdin-filename': (request, value) => (request.stdinFilename = value),
  '--write-baseline': (request, value) => (request.writeBaseline = value)
};

/** Options that configuration files have too, and that take a value. */
const VALUED_SETTING =
  /^--(python-version|platform|follow-imports|(en|dis)able-error-code|python-cell-magics|always-(true|false)|untyped-calls-exclude)$/;
/** The shapes of mypy's switches. Those that have no effect here are accepted, as in its files. */
const SETTING_SWITCH =
  /^--(no-)?(strict|(dis)?allow-|warn-|show-|hide-|check-|ignore-|implicit-|extra-|require-|explicit-|read-data-|pretty|incremental)/;
/** mypy's flags that change nothing here, so that a command line for it serves as it is. */
const IDLE_SWITCHES = new Set(
  `cache-fine-grained color-output exclude-gitignore fast-module-lookup
  fixed-format-cache follow-untyped-imports install-types interactive local-partial-types
  namespace-packages native-parser non-interactive pdb raise-exceptions report-deprecated-as-note
  scripts-are-modules silence-site-packages skip-cache-mtime-checks skip-version-check sqlite-cache
  tb verbose v vv`.split(/\s+/)
);
const IDLE_VALUED =
  /^(-n|--(num-workers|cache-dir|enable-incomplete-feature|deprecated-calls-exclude|junit-format|clientProcessId))$/;

export function parseArguments(argv: readonly string[]): Request {
  const request: Request = { paths: [], options: {}, exclude: [], format: 'text' };
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') request.paths.push(...rest.splice(0));
    else if (word.startsWith('-') && word !== '-') applyFlag(request, word, rest);
    else request.paths.push(word);
  }
  const asksAbout = request.help || request.version || request.explain !== undefined;
  if (request.paths.length === 0 && !asksAbout && !request.lsp) {
    throw new Refusal('name a file or folder to check, as in "nbtypecheck ."; see --help');
  }
  const clash = clashIn(request);
  if (clash) throw new Refusal(clash);
  return request;
}

function clashIn(request: Request): string | false {
  const { paths, lsp, watch, fix, diff, format } = request;
  const isPiped = paths.includes('-');
  if (lsp && paths.length > 0) return '--lsp takes no file: the editor says what is to be checked';
  if (watch && request.writeBaseline !== undefined)
    return '--watch cannot be used with --write-baseline';
  if (watch && (fix || isPiped))
    return `--watch cannot be used with ${fix ? '--fix' : 'standard input'}`;
  if (isPiped && paths.length > 1) return '"-" cannot be used with other files';
  if (!isPiped && request.stdinFilename !== undefined)
    return '--stdin-filename needs "-" as the file';
  if (request.unsafeFixes && !fix && !diff) return '--unsafe-fixes needs --fix or --diff';
  return diff === true && format !== 'text' && `--diff cannot be used with --format ${format}`;
}

function applyFlag(request: Request, word: string, rest: string[]): void {
  const [flag, attached] = word.split(/=(.*)/s);
  const takeValue = (): string => {
    const value = attached ?? (rest[0]?.startsWith('--') ? undefined : rest.shift());
    if (value === undefined) throw new Refusal(`${flag} needs a value`);
    return value;
  };
  const applySetting = (value: string | true): void => {
    const problem = applyOption(request.options, flag.slice(2), value);
    if (problem?.severity === 'warning') throw unknownFlag(flag);
    if (problem) throw new Refusal(`--${problem.message}`);
  };

  if (Object.hasOwn(VALUED, flag)) {
    try {
      VALUED[flag](request, takeValue());
    } catch (error) {
      throw error instanceof BadValue ? new Refusal(`${flag}: ${error.message}`) : error;
    }
  } else if (VALUED_SETTING.test(flag)) {
    applySetting(takeValue());
  } else if (Object.hasOwn(SWITCHES, flag)) {
    if (attached !== undefined) throw new Refusal(`${flag} takes no value`);
    Object.assign(request, SWITCHES[flag]);
  } else if (SETTING_SWITCH.test(flag)) {
    applySetting(attached ?? true);
  } else if (IDLE_VALUED.test(flag)) {
    takeValue();
  } else if (!IDLE_SWITCHES.has(flag.replace(/^--?(no-)?/, ''))) {
    throw unknownFlag(flag);
  }
}

function unknownFlag(flag: string): Refusal {
  return new Refusal(`unknown option ${flag}; see --help`);
}

function readFormat(value: string): FormatName {
  return FORMAT_NAMES.find(name => name === value) ?? badChoice(value, FORMAT_NAMES);
}

function readJobs(value: string): number {
  if (/^[1-9]\d?$/.test(value)) return Number(value);
  throw new Refusal(`--jobs takes a number from 1 to 99, not "${value}"`);
}
