/** Signatures as a reader wants them: with defaults as written, and long types by their aliases. */
import type { SignatureParameter } from '../../base/editorAnswers';
import { MAX_SIGNATURE_PART_LENGTH } from '../../base/limits';
import type { Expr, FunctionDef } from '../../syntax/ast';
import type { Parameter, Signature, Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, isClass } from '../../types/queries';
import { definitionsAround, sourceAt } from '../names/sources';
import type { View } from '../view';

const LINE_WIDTH = 88;

export interface SignatureParts {
  /** Parameters, and the markers `/` and `*`, which have no name. */
  readonly parts: readonly { readonly text: string; readonly parameter?: Parameter }[];
  /** With its arrow. */
  readonly result: string;
  /** The result is what the call gives when it is awaited. */
  readonly isAsync: boolean;
}

/** With inferred literals widened, and shortened if it is huge. */
export function typeText(type: Type): string {
  return quote(type).slice(1, -1);
}

function writtenAs(view: View, sig: Signature): { node?: FunctionDef; text: string } {
  const { location } = sig.traits;
  const source = location && sourceAt(view, location);
  const node = source && definitionsAround(source.body, location.start).at(-1);
  const isCurrent = node?.kind === 'FunctionDef' && node.name.start === location?.start;
  return { node: isCurrent ? node : undefined, text: source?.text ?? '' };
}

function constantText(expr: Expr | undefined): string | undefined {
  if (expr?.kind === 'Str') return JSON.stringify(expr.value);
  return expr?.kind === 'Int' || expr?.kind === 'Constant' ? String(expr.value) : undefined;
}

export function signatureParts(view: View, sig: Signature): SignatureParts {
  const { node, text } = writtenAs(view, sig);
  const written = (expr: Expr | undefined): string | undefined =>
    expr && text.slice(expr.start, expr.end).replace(/#.*/g, '').replace(/\s+/g, ' ');
  const spell = (type: Type, annotation: Expr | undefined): string | undefined => {
    if (type.kind === 'dynamic' && type.reason !== 'explicit') return written(annotation);
    const whole = typeText(type);
    const short = whole.length > MAX_SIGNATURE_PART_LENGTH ? written(annotation) : undefined;
    return short && short.length < whole.length ? short : whole;
  };
  const parts = sig.params.flatMap((parameter, i) => {
    const { name, category, optional, unpacked } = parameter;
    const own = node?.params.find(param => param.name.id === name);
    const type =
      i === 0 && sig.traits.implicitSelf ? undefined : spell(parameter.type, own?.annotation);
    const stars = category === 'variadic' ? '*' : category === 'keywords' ? '**' : '';
    const head = name
      ? `${stars}${name}${type ? `: ${unpacked ? '*' : ''}${type}` : ''}`
      : stars + (type ?? 'Any');
    const value =
      (own?.default && text.slice(own.default.start, own.default.end)) ??
      constantText(parameter.defaultValue);
    const shown =
      value && value.length <= MAX_SIGNATURE_PART_LENGTH && !value.includes('\n') ? value : '...';
    const previous = sig.params[i - 1]?.category;
    const opens = category === 'keyword' && previous !== 'keyword' && previous !== 'variadic';
    const closes = category === 'positional' && name && sig.params[i + 1]?.category !== category;
    return [
      ...(opens ? [{ text: '*' }] : []),
      { text: optional && !stars ? `${head}${type ? ' = ' : '='}${shown}` : head, parameter },
      ...(closes ? [{ text: '/' }] : [])
    ];
  });
  if (sig.paramSpec) parts.push({ text: `**${sig.paramSpec.info.name}` });
  const { returns } = sig;
  const isAsync = node?.isAsync === true && isClass(returns, 'types.CoroutineType');
  const result = spell(isAsync ? argumentOf(returns, 2) : returns, node?.returns);
  return { parts, isAsync, result: result ? ` -> ${result}` : '' };
}

/** On one line if that is short enough, and else with a line for each parameter. */
export function signatureBlock(head: string, { parts, result }: SignatureParts): string {
  const texts = parts.map(part => part.text);
  const line = `${head}(${texts.join(', ')})${result}`;
  return line.length <= LINE_WIDTH || !parts.length
    ? line
    : `${head}(\n${texts.map(text => `    ${text},\n`).join('')})${result}`;
}

export function signatureLine(
  head: string,
  { parts, result }: SignatureParts
): { label: string; parameters: SignatureParameter[] } {
  let label = `${head}(`;
  const parameters: SignatureParameter[] = [];
  parts.forEach(({ text, parameter }, i) => {
    if (i > 0) label += ', ';
    const start = label.length;
    label += text;
    if (parameter) parameters.push({ name: parameter.name, start, end: label.length });
  });
  return { label: `${label})${result}`, parameters };
}

/** Solving and binding copy a signature, but keep its place. */
export function indexOfSignature(all: readonly Signature[], sig: Signature | undefined): number {
  const location = sig?.traits.location;
  return all.findIndex(
    each => each === sig || (location !== undefined && each.traits.location === location)
  );
}
