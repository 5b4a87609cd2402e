/** Turns `# type:` comments into annotations. One that does not read as a type is only a comment. */
import type { Assign, Expr, Parameter, Stmt } from './ast';
import { expression, expressionList } from './expressions';
import { readFragment } from './fragments';
import type { Reader } from './reader';
import { isSingleTarget } from './targets';
import type { Token } from './tokens';

function readComment<T>(outer: Reader, token: Token, read: (reader: Reader) => T): T | undefined {
  const comment = token.typeComment;
  if (!comment) return undefined;
  const start = comment.start + comment.text.indexOf(':') + 1;
  return readFragment(outer.source.text, { start, end: comment.end }, read);
}

function looksLikeType(expr: Expr): boolean {
  let head = expr;
  while (head.kind === 'Binary' && head.op === '|') head = head.left;
  if (head.kind === 'Tuple') return head.items.every(looksLikeType);
  if (head.kind === 'Constant') return head.value === 'None';
  return head.kind === 'Str' || isSingleTarget(head);
}

function typeAfter(reader: Reader, token: Token): Expr | undefined {
  const type = readComment(reader, token, expressionList);
  return type && looksLikeType(type) ? type : undefined;
}

function declarations(target: Expr, annotation: Expr): Stmt[] {
  if (isSingleTarget(target)) {
    if (annotation.kind === 'Tuple') return [];
    const { start, end } = target;
    return [{ kind: 'AnnAssign', start, end, target, annotation, value: undefined }];
  }
  if ((target.kind !== 'Tuple' && target.kind !== 'List') || annotation.kind !== 'Tuple') return [];
  if (target.items.length !== annotation.items.length) return [];
  return target.items.flatMap((item, index) => declarations(item, annotation.items[index]));
}

/** What the comment after the last token read declares about the target of a `for` or `with`. */
export function declaredByComment(reader: Reader, target: Expr): Stmt[] {
  const annotation = typeAfter(reader, reader.previous);
  return annotation ? declarations(target, annotation) : [];
}

/** The assignment just read, with its comment applied. */
export function annotateAssignment(reader: Reader, assign: Assign): Stmt[] {
  const annotation = typeAfter(reader, reader.previous);
  if (!annotation) return [assign];
  const { start, end, targets, value } = assign;
  if (targets.length === 1 && isSingleTarget(targets[0]) && annotation.kind !== 'Tuple') {
    return [{ kind: 'AnnAssign', start, end, target: targets[0], annotation, value }];
  }
  return [...targets.flatMap(target => declarations(target, annotation)), assign];
}

export interface Signature {
  readonly params: readonly Parameter[];
  readonly returns: Expr | undefined;
}

/** Applies the comments in and after the `def` header just read. */
export function annotateSignature(reader: Reader, signature: Signature): Signature {
  const { tokens } = reader;
  if (!tokens.some(token => token.typeComment)) return signature;
  const whole = readComment(reader, reader.previous, readSignatureComment);
  // The comment may leave out `self` or `cls`.
  const skipped = signature.params.length - (whole?.types.length ?? 0);
  const types = whole && (skipped === 0 || skipped === 1) ? whole.types : [];
  let last = 0;
  const params = signature.params.map((param, index) => {
    while (tokens[last].end < param.end) last++;
    const comma = tokens[last + 1].text === ',' ? tokens[last + 1] : tokens[last];
    const own = typeAfter(reader, comma) ?? typeAfter(reader, tokens[last]);
    return { ...param, annotation: param.annotation ?? own ?? types[index - skipped] };
  });
  return { params, returns: signature.returns ?? whole?.returns };
}

function readSignatureComment(reader: Reader): { types: Expr[]; returns: Expr } {
  const types: Expr[] = [];
  reader.expect('(');
  if (!reader.accept('...')) {
    while (!reader.at(')')) {
      if (!reader.accept('*')) reader.accept('**');
      types.push(expression(reader));
      if (!reader.accept(',')) break;
    }
  }
  reader.expect(')');
  reader.expect('->');
  return { types, returns: expression(reader) };
}
