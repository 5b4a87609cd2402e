/** Statements that have no block. */
import { wordSet } from '../base/words';
import type {
  BinaryOperator,
  Expr,
  Import,
  ImportedModule,
  ImportedName,
  ImportFrom,
  Name,
  Stmt
} from './ast';
import { expression, expressionList, listOrYield } from './expressions';
import { startsExpression } from './outline';
import { readTypeParameters } from './parameters';
import { isFutureImport } from './placement';
import type { Reader } from './reader';
import { bindable, checkTarget, describe, isSingleTarget, unstarred } from './targets';
import { fail, type Token } from './tokens';
import { annotateAssignment } from './typeComments';

/** What a magic does, and its result where that is assigned. */
export interface MagicEffect {
  readonly statements: readonly Stmt[];
  readonly value: Expr;
}
export type ReadMagic = (token: Token, assigned: boolean, depth: number) => MagicEffect;

const AUGMENTED = wordSet('+= -= *= /= //= %= **= @= &= |= ^= <<= >>=');
const FUTURE_FEATURES = wordSet(`
  nested_scopes generators division absolute_import with_statement print_function unicode_literals
  barry_as_FLUFL generator_stop annotations`);

/** Reads one statement, up to a `;` or the end of the line. Comments and magics may make it several. */
export function readSimpleStatement(reader: Reader, readMagic?: ReadMagic): readonly Stmt[] {
  const first = reader.token;
  if (first.kind === 'magic' && readMagic) {
    return readMagic(reader.take(), false, reader.depth).statements;
  }
  const keyword = keywordStatement(reader);
  const statements = keyword ? [keyword] : expressionStatement(reader, readMagic);
  if (reader.done || reader.at(';')) return statements;
  if (reader.previous === first && (first.text === 'print' || first.text === 'exec')) {
    fail(`Missing parentheses in call to '${first.text}'. Did you mean ${first.text}(...)?`, first);
  }
  return reader.unexpected();
}

function commaSeparated<T>(reader: Reader, read: () => T): T[] {
  const items = [read()];
  while (reader.accept(',')) items.push(read());
  return items;
}

function keywordStatement(reader: Reader): Stmt | undefined {
  const { start, end, text } = reader.token;
  switch (text) {
    case 'pass':
    case 'break':
    case 'continue':
      reader.take();
      return {
        kind: text === 'pass' ? 'Pass' : text === 'break' ? 'Break' : 'Continue',
        start,
        end
      };
    case 'return': {
      reader.take();
      const value = startsExpression(reader.token) ? unstarred(expressionList(reader)) : undefined;
      return { kind: 'Return', start, end: reader.end, value };
    }
    case 'raise': {
      reader.take();
      const exception = startsExpression(reader.token) ? expression(reader) : undefined;
      const cause = exception && reader.accept('from') ? expression(reader) : undefined;
      return { kind: 'Raise', start, end: reader.end, exception, cause };
    }
    case 'assert': {
      reader.take();
      const test = expression(reader);
      const message = reader.accept(',') ? expression(reader) : undefined;
      return { kind: 'Assert', start, end: reader.end, test, message };
    }
    case 'del': {
      reader.take();
      const list = checkTarget(expressionList(reader), 'delete');
      const targets = list.kind === 'Tuple' && !list.parenthesized ? list.items : [list];
      return { kind: 'Delete', start, end: reader.end, targets };
    }
    case 'global':
    case 'nonlocal': {
      reader.take();
      const names = commaSeparated(reader, () => reader.name());
      return { kind: 'Global', start, end: reader.end, names, nonlocal: text === 'nonlocal' };
    }
    case 'import':
      return importModules(reader);
    case 'from':
      return importFrom(reader);
    case 'lazy':
      return ['import', 'from'].includes(reader.peek().text) ? lazyImport(reader) : undefined;
    case 'type':
      return reader.peek().kind === 'name' ? typeAlias(reader) : undefined;
    default:
      return undefined;
  }
}

function dottedName(reader: Reader): Name[] {
  const path = [reader.name()];
  while (reader.accept('.')) path.push(reader.name());
  return path;
}

function alias(reader: Reader): Name | undefined {
  return reader.accept('as') ? bindable(reader.name()) : undefined;
}

function importedModule(reader: Reader): ImportedModule {
  const path = dottedName(reader);
  return { start: path[0].start, path, alias: alias(reader), end: reader.end };
}

function lazyImport(reader: Reader): Stmt {
  const keyword = reader.take();
  const statement = reader.at('from') ? importFrom(reader) : importModules(reader);
  if (statement.kind === 'ImportFrom' && statement.star) {
    fail('lazy from ... import * is not allowed', keyword);
  }
  if (isFutureImport(statement)) fail('lazy from __future__ import is not allowed', keyword);
  reader.needs(15, 'A lazy import', keyword);
  return { ...statement, start: keyword.start, lazy: true };
}

function importModules(reader: Reader): Import {
  const { start } = reader.take();
  const modules = commaSeparated(reader, () => importedModule(reader));
  if (reader.at('from')) fail("Did you mean to use 'from ... import ...' instead?", reader.token);
  return { kind: 'Import', start, end: reader.end, modules };
}

function importFrom(reader: Reader): ImportFrom {
  const { start } = reader.take();
  let level = 0;
  while (reader.at('.') || reader.at('...')) level += reader.take().text.length;
  const path = level > 0 && reader.at('import') ? [] : dottedName(reader);
  reader.expect('import');
  const star = reader.accept('*');
  const names: ImportedName[] = [];
  if (!star) {
    const parenthesized = reader.accept('(');
    do {
      if (reader.done && names.length > 0) {
        fail('trailing comma not allowed without surrounding parentheses', reader.previous);
      }
      names.push({ name: reader.name(), alias: alias(reader) });
    } while (reader.accept(',') && !(parenthesized && reader.at(')')));
    if (parenthesized) reader.expect(')');
  }
  const statement = {
    kind: 'ImportFrom',
    start,
    end: reader.end,
    level,
    path,
    star,
    names
  } as const;
  if (isFutureImport(statement)) {
    if (star) fail('future feature * is not defined', reader.previous);
    const unknown = names.find(({ name }) => !FUTURE_FEATURES.has(name.id));
    if (unknown) fail(`future feature ${unknown.name.id} is not defined`, unknown.name);
  }
  return statement;
}

function typeAlias(reader: Reader): Stmt {
  const keyword = reader.take();
  const name = bindable(reader.name());
  const { versioned } = reader.source;
  const typeParams = readTypeParameters(reader, expression);
  // The statement's own note covers its type parameter list.
  if (typeParams.length > 0) versioned.pop();
  reader.expect('=');
  const value = expression(reader);
  reader.needs(12, "The 'type' statement", keyword);
  return { kind: 'TypeAlias', start: keyword.start, end: reader.end, name, typeParams, value };
}

function expressionStatement(reader: Reader, readMagic: ReadMagic | undefined): readonly Stmt[] {
  const { start } = reader.token;
  if (!startsExpression(reader.token) && !reader.at('yield')) {
    if (reader.token.kind === 'keyword' && reader.peek().text === '=') reader.name();
    reader.unexpected();
  }
  const first = listOrYield(reader);
  let effects: readonly Stmt[] = [];
  const readValue = (): Expr => {
    if (reader.done) fail(`expected a value after '${reader.previous.text}'`, reader.previous);
    if (reader.token.kind !== 'magic' || !readMagic) return listOrYield(reader);
    const magic = readMagic(reader.take(), true, reader.depth);
    effects = magic.statements;
    return magic.value;
  };
  if (reader.at('=')) {
    const targets: Expr[] = [];
    let value = first;
    while (reader.at('=')) {
      if (reader.previous.text === 'yield') fail('cannot assign to yield expression', value);
      targets.push(checkTarget(value));
      reader.take();
      value = readValue();
    }
    unstarred(value);
    const assign = { kind: 'Assign', start, end: reader.end, targets, value } as const;
    return [...effects, ...annotateAssignment(reader, assign)];
  }
  if (reader.at(':')) {
    if (reader.peek().kind === 'end') reader.unexpected();
    if (!isSingleTarget(first)) fail(`${describe(first)} cannot be annotated`, first);
    const target = checkTarget(first);
    reader.take();
    const annotation = expression(reader);
    const value = reader.accept('=') ? unstarred(readValue()) : undefined;
    return [...effects, { kind: 'AnnAssign', start, end: reader.end, target, annotation, value }];
  }
  if (AUGMENTED.has(reader.token.text)) {
    if (!isSingleTarget(first)) {
      fail(`'${describe(first)}' is an illegal expression for augmented assignment`, first);
    }
    const op = reader.take().text.slice(0, -1) as BinaryOperator;
    const value = unstarred(readValue());
    return [{ kind: 'AugAssign', start, end: reader.end, target: checkTarget(first), op, value }];
  }
  return [{ kind: 'Expr', start, end: reader.end, value: unstarred(first) }];
}
