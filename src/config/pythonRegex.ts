import { BadValue } from './options';

/** Compiles one of mypy's `exclude` patterns, which are written for Python's `re`. */
export function pythonRegex(pattern: string): RegExp {
  const [prefix = '', flags = ''] = /^\s*\(\?([aimsux]+)\)/.exec(pattern) ?? [];
  const source = pattern
    .slice(prefix.length)
    .replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?P<|\s+|#.*/g, token => {
      if (/^[\s#]/.test(token)) return flags.includes('x') ? '' : token;
      return { '\\A': '^', '\\Z': '$', '(?P<': '(?<' }[token] ?? token;
    });
  try {
    return new RegExp(source, flags.includes('i') ? 'i' : '');
  } catch {
    throw new BadValue(`"${pattern}" is not a regular expression`);
  }
}
