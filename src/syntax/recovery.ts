/** Stand-ins for what cannot be read, and guesses at the names that a broken line binds. */
import type { Span } from '../base/span';
import { wordSet } from '../base/words';
import type { Expr, Name, Opaque, Parameter } from './ast';
import { nameOf } from './reader';
import { findAtLevel, isCloser, isOpener, type Token } from './tokens';

/** An expression of which nothing is known. */
export function unknownValue({ start, end }: Span): Expr {
  return { kind: 'Magic', start, end, shell: false, interpolations: [] };
}

export function opaque(
  { start, end }: Span,
  binds: readonly Name[],
  bindsAnything = false
): Opaque {
  return { kind: 'Opaque', start, end, binds, value: 'unknown', touches: [], bindsAnything };
}

const BINDS_NEXT = wordSet('def class as type');
const TRAILER_STARTS = wordSet('. ( [');

/** Stands for the tokens of a broken statement or header, which end with an `end` token. */
export function opaqueTokens(tokens: readonly Token[], span: Span): Opaque {
  const binds = new Set<Token>();
  const addTargets = (from: number, to: number) => {
    for (let index = from; index < to; index++) {
      const token = tokens[index];
      if (token.kind !== 'name') continue;
      const next = tokens[index + 1].text;
      if (next === '[' || next === '(') index = findAtLevel(tokens, index + 2, () => false);
      else if (!TRAILER_STARTS.has(next) && tokens[index - 1]?.text !== '.') binds.add(token);
    }
  };
  const first = tokens[tokens[0].text === 'lazy' ? 1 : 0].text;
  let from = 0;
  let depth = 0;
  let inLoopTarget = false;
  /** Where the targets before an annotation end. */
  let colon: number | undefined;
  tokens.forEach((token, index) => {
    const { text } = token;
    const before = tokens[index - 1]?.text ?? '';
    if (isOpener(text)) depth++;
    else if (isCloser(text)) depth--;
    else if (token.kind === 'name') {
      const imported = (first === 'import' || first === 'from') && /^(?:import|,|\()$/.test(before);
      if (inLoopTarget || imported || BINDS_NEXT.has(before) || tokens[index + 1].text === ':=') {
        binds.add(token);
      }
    } else if (depth > 0) return;
    else if (text === 'for' || text === 'in') inLoopTarget = text === 'for';
    else if (text === ':') colon ??= index;
    else if (text === ';') [from, colon] = [index + 1, undefined];
    else if (text === '=' && tokens[from].kind !== 'keyword') {
      addTargets(from, colon ?? index);
      [from, colon] = [index + 1, undefined];
    }
  });
  if (colon === 1) addTargets(0, 1);
  if (first === 'case') addTargets(1, tokens.length - 1);
  const star = first === 'from' && tokens.some(token => token.text === '*');
  return opaque(span, [...binds].map(nameOf), star);
}

/** The parameters of a broken `def` header, without annotations. */
export function guessParameters(tokens: readonly Token[]): Parameter[] {
  const params = new Map<string, Parameter>();
  let index = tokens.findIndex(token => token.text === '(') + 1;
  while (index > 0 && index < tokens.length) {
    const end = findAtLevel(tokens, index, token => token.text === ',');
    const detail = findAtLevel(tokens, index, ({ text }) => /^[,:=]$/.test(text));
    // With a comma missing, several names stand together.
    for (const token of tokens.slice(index, detail).filter(({ kind }) => kind === 'name')) {
      const name = nameOf(token);
      const { start, end } = name;
      const rest = { category: 'standard', annotation: undefined, default: undefined } as const;
      params.set(name.id, { kind: 'Parameter', start, end, name, ...rest });
    }
    index = tokens[end].text === ',' ? end + 1 : 0;
  }
  return [...params.values()];
}
