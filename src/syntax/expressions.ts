/**
 * Builds expressions. Tree-sitter gives the shape of each, and the tokens, taken in step with it,
 * give the names, values and spans. What the grammar allows and Python does not is refused here.
 */
import { MAX_CHAIN_LENGTH } from '../base/limits';
import { wordSet } from '../base/words';
import type {
  Argument,
  BinaryOperator,
  CompareOperator,
  Comprehension,
  ComprehensionClause,
  Constant,
  DictEntry,
  Expr,
  Unary
} from './ast';
import type { Shape } from './grammar';
import { numberOf, readStrings } from './literals';
import { isConstant, shapeAhead, startsExpression } from './outline';
import { readParameters } from './parameters';
import { Reader } from './reader';
import { bindable, checkTarget, unstarred } from './targets';
import { closerIndex, fail, makeToken, ParseFailure, type Token } from './tokens';

/** One expression, with no bare comma, star, `:=` or `yield`. */
export function expression(reader: Reader): Expr {
  return build(reader, shapeAhead(reader, false));
}

/** An expression that may be `name := value`. */
export function namedExpression(reader: Reader): Expr {
  return named(reader, undefined);
}

/** `a` or `a, *b`. A lone starred item is let through, for the caller to refuse in its own words. */
export function expressionList(reader: Reader, form: 'plain' | 'named' | 'loop' = 'plain'): Expr {
  const { start } = reader.token;
  const items: Expr[] = [];
  do {
    if (reader.at('*') || form !== 'named') {
      const star = reader.at('*') ? reader.take() : undefined;
      const shape = shapeAhead(reader, form === 'loop');
      items.push(star ? starred(reader, star, shape) : build(reader, shape));
    } else {
      items.push(namedExpression(reader));
    }
    if (items.length === 1 && !reader.at(',')) return items[0];
  } while (reader.accept(',') && startsExpression(reader.token));
  return { kind: 'Tuple', start, end: reader.end, items, parenthesized: false };
}

/** What may stand on either side of `=`: an expression list or a `yield`. */
export function listOrYield(reader: Reader): Expr {
  const { start } = reader.token;
  if (!reader.accept('yield')) return expressionList(reader);
  const from = reader.accept('from');
  let value: Expr | undefined;
  if (from) value = expression(reader);
  else if (startsExpression(reader.token)) value = unstarred(expressionList(reader));
  return { kind: 'Yield', start, end: reader.end, value, from };
}

const TRAILERS = wordSet('attribute call subscript');
const ABOVE_DISJUNCTION = wordSet('conditional_expression lambda');
const ABOVE_BITWISE_OR = wordSet(
  'conditional_expression lambda boolean_operator not_operator comparison_operator'
);

function build(reader: Reader, shape: Shape): Expr {
  reader.enter();
  return reader.leave(operation(reader, shape));
}

function operation(reader: Reader, shape: Shape): Expr {
  const { start } = reader.token;
  const { children } = shape;
  switch (shape.type) {
    case 'binary_operator': {
      const links = leftSpine(reader, shape, link => link.type === 'binary_operator');
      let left = build(reader, links[0].children[0]);
      for (const link of links) {
        const op = reader.take().text as BinaryOperator;
        const right = build(reader, link.children[1]);
        left = { kind: 'Binary', start, end: reader.end, op, left, right };
      }
      return left;
    }
    case 'boolean_operator':
      return booleanChain(reader, shape);
    case 'comparison_operator': {
      const ops: CompareOperator[] = [];
      const operands = children.map((child, index) => {
        if (index > 0) ops.push(compareOperator(reader));
        return build(reader, child);
      });
      return { kind: 'Compare', start, end: reader.end, operands, ops };
    }
    case 'unary_operator':
    case 'not_operator': {
      const op = reader.take().text as Unary['op'];
      const operand = disjunction(reader, children[0]);
      return { kind: 'Unary', start, end: reader.end, op, operand };
    }
    case 'conditional_expression': {
      const body = disjunction(reader, children[0]);
      reader.expect('if');
      const test = disjunction(reader, children[1]);
      reader.expect('else');
      const orElse = build(reader, children[2]);
      return { kind: 'Conditional', start, end: reader.end, test, body, orElse };
    }
    case 'lambda': {
      reader.expect('lambda');
      const params = readParameters(reader, ':', expression);
      const body = build(reader, children[0]);
      const { end } = reader;
      return {
        kind: 'Lambda',
        start,
        end,
        params,
        body,
        source: reader.source.text.slice(start, end)
      };
    }
    default: {
      if (!reader.accept('await')) return primary(reader, shape);
      const value = primary(reader, shape);
      return { kind: 'Await', start, end: reader.end, value };
    }
  }
}

/** The links of a left-deep chain, innermost first. */
function leftSpine(reader: Reader, shape: Shape, isLink: (shape: Shape) => boolean): Shape[] {
  const links: Shape[] = [];
  for (let link = shape; isLink(link); link = link.children[0]) links.push(link);
  if (links.length <= MAX_CHAIN_LENGTH) return links.reverse();
  const message = `A chain of more than ${MAX_CHAIN_LENGTH} operations is not checked`;
  throw new ParseFailure(message, reader.token, 'limit');
}

function booleanChain(reader: Reader, shape: Shape): Expr {
  const { start } = reader.token;
  const links = leftSpine(reader, shape, link => link.type === 'boolean_operator');
  let result = disjunction(reader, links[0].children[0]);
  for (let index = 0; index < links.length;) {
    const op = reader.at('and') ? 'and' : 'or';
    const values = [result];
    do {
      reader.expect(op);
      values.push(disjunction(reader, links[index++].children[1]));
    } while (index < links.length && reader.at(op));
    result = { kind: 'BoolOp', start, end: reader.end, op, values };
  }
  return result;
}

function compareOperator(reader: Reader): CompareOperator {
  const { text } = reader.take();
  if (text === 'is' && reader.accept('not')) return 'is not';
  return text === 'not' && reader.accept('in') ? 'not in' : (text as CompareOperator);
}

function disjunction(reader: Reader, shape: Shape): Expr {
  if (ABOVE_DISJUNCTION.has(shape.type)) {
    fail('a lambda or conditional expression here must be parenthesized', reader.token);
  }
  return build(reader, shape);
}

function starred(reader: Reader, star: Token, shape: Shape): Expr {
  const value = unpacked(reader, star, shape);
  return { kind: 'Starred', start: star.start, end: reader.end, value };
}

function unpacked(reader: Reader, star: Token, shape: Shape): Expr {
  if (ABOVE_BITWISE_OR.has(shape.type)) {
    fail(`the expression after '${star.text}' must be parenthesized`, star);
  }
  return build(reader, shape);
}

/** Outside brackets the shape is not yet known, because a prefix is no part of it. */
function named(reader: Reader, shape: Shape | undefined): Expr {
  const isWalrus = reader.token.kind === 'name' && reader.peek().text === ':=';
  const target = isWalrus ? bindable(reader.name()) : undefined;
  if (target) reader.take();
  const value = shape ? build(reader, shape) : expression(reader);
  return target ? { kind: 'Walrus', start: target.start, end: reader.end, target, value } : value;
}

function item(reader: Reader, shape: Shape): Expr {
  return reader.at('*') ? starred(reader, reader.take(), shape) : named(reader, shape);
}

/** Reads each shape, and the comma after it. */
function separated<T>(
  reader: Reader,
  shapes: readonly Shape[],
  read: (reader: Reader, shape: Shape) => T
): T[] {
  return shapes.map(shape => {
    const result = read(reader, shape);
    reader.accept(',');
    return result;
  });
}

function isTrailer(shape: Shape): boolean {
  return TRAILERS.has(shape.type);
}

function primary(reader: Reader, shape: Shape): Expr {
  if (!isTrailer(shape)) return atom(reader, shape);
  const { start } = reader.token;
  const links = leftSpine(reader, shape, isTrailer);
  let value = atom(reader, links[0].children[0]);
  for (const { type, children } of links) {
    if (type === 'attribute') {
      reader.expect('.');
      const attr = reader.name();
      value = { kind: 'Attribute', start, end: attr.end, value, attr };
    } else if (type === 'call') {
      const args = callArguments(reader, children[1]);
      value = { kind: 'Call', start, end: reader.end, func: value, args };
    } else {
      const index = subscriptIndex(reader, children.slice(1));
      value = { kind: 'Subscript', start, end: reader.end, value, index };
    }
  }
  return value;
}

function callArguments(reader: Reader, shape: Shape): Argument[] {
  if (shape.type === 'generator_expression') {
    const value = build(reader, shape);
    return [{ start: value.start, end: value.end, keyword: undefined, star: '', value }];
  }
  reader.expect('(');
  const args = separated(reader, shape.children, argument);
  reader.expect(')');
  let keywords: Set<string> | undefined;
  let unpacksKeywords = false;
  for (const arg of args) {
    if (arg.keyword) {
      const { id } = arg.keyword;
      if (keywords?.has(id)) fail(`keyword argument repeated: ${id}`, arg.keyword);
      (keywords ??= new Set()).add(id);
    } else if (arg.star === '**') {
      unpacksKeywords = true;
    } else if (unpacksKeywords) {
      const what = arg.star ? 'iterable argument unpacking' : 'positional argument';
      fail(`${what} follows keyword argument unpacking`, arg);
    } else if (keywords && !arg.star) {
      fail('positional argument follows keyword argument', arg);
    }
  }
  return args;
}

function argument(reader: Reader, shape: Shape): Argument {
  const { start } = reader.token;
  if (shape.type === 'keyword_argument') {
    const keyword = bindable(reader.name());
    reader.expect('=');
    const value = build(reader, shape.children[1]);
    return { start, end: reader.end, keyword, star: '', value };
  }
  const star = reader.accept('*') ? '*' : reader.accept('**') ? '**' : '';
  const value = star
    ? build(reader, star === '*' ? shape : shape.children[0])
    : named(reader, shape);
  return { start, end: reader.end, keyword: undefined, star, value };
}

function subscriptIndex(reader: Reader, shapes: readonly Shape[]): Expr {
  reader.expect('[');
  const { start } = reader.token;
  const items = separated(reader, shapes, indexItem);
  const { end, text } = reader.previous;
  reader.expect(']');
  if (items.length === 1 && text !== ',' && items[0].kind !== 'Starred') return items[0];
  return { kind: 'Tuple', start, end, items, parenthesized: false };
}

function indexItem(reader: Reader, shape: Shape): Expr {
  const { start } = reader.token;
  if (reader.accept('*')) {
    const value = build(reader, shape);
    const result: Expr = { kind: 'Starred', start, end: reader.end, value };
    reader.needs(11, 'Unpacking in a subscript', result);
    return result;
  }
  if (shape.type !== 'slice') return named(reader, shape);
  let next = 0;
  const part = () =>
    next < shape.children.length && !reader.at(':')
      ? build(reader, shape.children[next++])
      : undefined;
  const lower = part();
  reader.expect(':');
  const upper = part();
  const step = reader.accept(':') ? part() : undefined;
  return { kind: 'Slice', start, end: reader.end, lower, upper, step };
}

function atom(reader: Reader, shape: Shape): Expr {
  const { start } = reader.token;
  switch (shape.type) {
    case 'identifier':
      return leaf(reader);
    case 'parenthesized_expression':
    case 'tuple':
    case 'tuple_pattern': {
      reader.expect('(');
      const items = separated(reader, shape.children, item);
      const isTuple = items.length !== 1 || reader.previous.text === ',';
      const { end } = reader.expect(')');
      return isTuple
        ? { kind: 'Tuple', start, end, items, parenthesized: true }
        : unstarred(items[0]);
    }
    case 'list':
    case 'list_pattern':
    case 'set': {
      reader.expect(shape.type === 'set' ? '{' : '[');
      const items = separated(reader, shape.children, item);
      return { kind: shape.type === 'set' ? 'Set' : 'List', start, end: reader.take().end, items };
    }
    case 'pattern_list': {
      const items = separated(reader, shape.children, (_, child) =>
        reader.at('*') ? item(reader, child) : build(reader, child)
      );
      return { kind: 'Tuple', start, end: reader.end, items, parenthesized: false };
    }
    case 'dictionary': {
      reader.expect('{');
      const entries = separated(reader, shape.children, dictEntry);
      return { kind: 'Dict', start, end: reader.expect('}').end, entries };
    }
    case 'yield':
      return listOrYield(reader);
    case 'list_comprehension':
      return comprehension(reader, shape, 'list');
    case 'set_comprehension':
      return comprehension(reader, shape, 'set');
    case 'dictionary_comprehension':
      return comprehension(reader, shape, 'dict');
    case 'generator_expression':
      return comprehension(reader, shape, 'generator');
    default:
      return reader.unexpected();
  }
}

function leaf(reader: Reader): Expr {
  const { token } = reader;
  if (token.kind === 'name') return reader.name();
  if (token.kind === 'number') return numberOf(reader.take());
  if (token.kind === 'string') return readStrings(reader, tokens => field(reader, tokens));
  if (!isConstant(token)) reader.unexpected();
  const { start, end, text } = reader.take();
  return { kind: 'Constant', start, end, value: text as Constant['value'] };
}

function field(outer: Reader, tokens: readonly Token[]): Expr {
  const reader = new Reader(outer.source, tokens, outer.depth);
  const value = unstarred(listOrYield(reader));
  return reader.done ? value : reader.unexpected();
}

function dictEntry(reader: Reader, { children }: Shape): DictEntry {
  if (reader.at('**'))
    return { key: undefined, value: unpacked(reader, reader.take(), children[1]) };
  const key = build(reader, children[0]);
  reader.expect(':');
  return { key, value: build(reader, children[1]) };
}

function comprehensionElement(
  reader: Reader,
  shape: Shape,
  form: Comprehension['form']
): DictEntry {
  const star = reader.at('*') || reader.at('**') ? reader.take() : undefined;
  if (!star)
    return form === 'dict'
      ? dictEntry(reader, shape)
      : { key: undefined, value: named(reader, shape) };
  if ((star.text === '**') !== (form === 'dict')) {
    fail(`'${star.text}' cannot be used in this kind of comprehension`, star);
  }
  reader.needs(15, 'Unpacking in a comprehension', star);
  const operand = form === 'dict' ? shape.children[1] : shape;
  // Only the two forms that could be displays hold the operand to a display's rule.
  const value =
    form === 'list' || form === 'set' ? unpacked(reader, star, operand) : build(reader, operand);
  if (form === 'dict') return { key: undefined, value };
  return { key: undefined, value: { kind: 'Starred', start: star.start, end: reader.end, value } };
}

function comprehension(reader: Reader, { children }: Shape, form: Comprehension['form']): Expr {
  const { start } = reader.take();
  const { key, value: element } = comprehensionElement(reader, children[0], form);
  const clauses: ComprehensionClause[] = [];
  let conditions: Expr[] = [];
  for (const { type, children: parts } of children.slice(1)) {
    if (type === 'if_clause') {
      reader.expect('if');
      conditions.push(disjunction(reader, parts[0]));
      continue;
    }
    const isAsync = reader.accept('async');
    reader.expect('for');
    const single = parts[0].type !== 'pattern_list';
    const target = checkTarget(single ? item(reader, parts[0]) : build(reader, parts[0]));
    reader.expect('in');
    conditions = [];
    clauses.push({ isAsync, target, iterable: disjunction(reader, parts[1]), conditions });
  }
  return { kind: 'Comprehension', start, end: reader.take().end, form, key, element, clauses };
}

/** The bases and keywords of a class, which read as the arguments of a call. */
export function classArguments(outer: Reader): readonly Argument[] {
  const { tokens, index, token } = outer;
  const closer = closerIndex(tokens, index);
  const callee = makeToken('name', '_', token.start, token.start);
  const group = [callee, ...tokens.slice(index, closer + 1), tokens[tokens.length - 1]];
  const call = expression(new Reader(outer.source, group, outer.depth));
  if (call.kind !== 'Call' || call.args[0]?.start === token.start) outer.unexpected();
  outer.index = closer + 1;
  return call.args;
}
