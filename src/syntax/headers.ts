/** The header lines of compound statements, each read from after its keyword to its colon. */
import type { Argument, Expr, Name, TypeParameter, WithItem } from './ast';
import { classArguments, expression, expressionList, namedExpression } from './expressions';
import { readParameters, readTypeParameters } from './parameters';
import type { Reader } from './reader';
import { bindable, checkTarget, unstarred } from './targets';
import { closerIndex, fail, findAtLevel } from './tokens';
import { annotateSignature, type Signature } from './typeComments';

export function colon(reader: Reader): void {
  if (reader.at('=')) fail("invalid syntax. Maybe you meant '==' instead of '='?", reader.token);
  reader.expect(':');
}

export function conditionHeader(reader: Reader): Expr {
  const test = namedExpression(reader);
  colon(reader);
  return test;
}

export function forHeader(reader: Reader): { target: Expr; iterable: Expr } {
  const target = checkTarget(expressionList(reader, 'loop'));
  reader.expect('in');
  const iterable = unstarred(expressionList(reader));
  colon(reader);
  return { target, iterable };
}

export function withHeader(reader: Reader): WithItem[] {
  const parenthesized = enclosesWithItems(reader) && reader.accept('(');
  const items: WithItem[] = [];
  do {
    const manager = expression(reader);
    items.push({
      manager,
      target: reader.accept('as') ? checkTarget(expression(reader)) : undefined
    });
  } while (reader.accept(',') && !(parenthesized && reader.at(')')));
  if (parenthesized) reader.expect(')');
  colon(reader);
  return items;
}

/** Whether a parenthesis after `with` holds the items, rather than starts the first expression. */
function enclosesWithItems({ tokens, index }: Reader): boolean {
  if (tokens[index].text !== '(') return false;
  const closer = closerIndex(tokens, index);
  const after = tokens.at(closer + 1);
  if (closer === index + 1 || (after?.text !== ':' && after?.kind !== 'end')) return false;
  const expressionOnly = findAtLevel(tokens, index + 1, ({ text }, at) => {
    if (text === '*') return at === index + 1 || tokens[at - 1].text === ',';
    return text === 'for' || text === 'yield' || text === ':=';
  });
  return expressionOnly === closer;
}

export interface ExceptHeader {
  readonly star: boolean;
  readonly type: Expr | undefined;
  readonly name: Name | undefined;
}

export function exceptHeader(reader: Reader): ExceptHeader {
  const keyword = reader.previous;
  const star = reader.accept('*');
  if (star) reader.needs(11, "'except*'", { start: keyword.start, end: reader.end });
  const bare = !star && (reader.at(':') || reader.done);
  const type = bare ? undefined : unstarred(expressionList(reader));
  if (type?.kind === 'Tuple' && !type.parenthesized) {
    if (reader.at('as'))
      fail("multiple exception types must be parenthesized when using 'as'", type);
    type.items.forEach(unstarred);
    reader.needs(14, 'A list of exception types without parentheses', type);
  }
  const name = reader.accept('as') ? bindable(reader.name()) : undefined;
  colon(reader);
  return { star, type, name };
}

export interface FunctionHeader extends Signature {
  readonly name: Name;
  readonly typeParams: readonly TypeParameter[];
  readonly colon: number;
}

export function functionHeader(reader: Reader): FunctionHeader {
  const name = bindable(reader.name());
  const typeParams = readTypeParameters(reader, expression);
  reader.expect('(');
  const params = readParameters(reader, ')', expression);
  const returns = reader.accept('->') ? expression(reader) : undefined;
  const { start } = reader.expect(':');
  return { name, typeParams, colon: start, ...annotateSignature(reader, { params, returns }) };
}

export interface ClassHeader {
  readonly name: Name;
  readonly typeParams: readonly TypeParameter[];
  readonly args: readonly Argument[];
}

export function classHeader(reader: Reader): ClassHeader {
  const name = bindable(reader.name());
  const typeParams = readTypeParameters(reader, expression);
  const args = reader.at('(') ? classArguments(reader) : [];
  reader.expect(':');
  return { name, typeParams, args };
}

export function decorator(reader: Reader): Expr {
  const value = namedExpression(reader);
  return reader.done ? value : reader.unexpected();
}
