/** The parameters of functions and lambdas, and type parameters. */
import type { Expr, Name, Parameter, ParameterKind, TypeParameter } from './ast';
import type { Reader } from './reader';
import { bindable } from './targets';
import { fail, type Token } from './tokens';

type ReadExpression = (reader: Reader) => Expr;

/** Reads up to and including `closer`, which is `:` for a lambda. */
export function readParameters(
  reader: Reader,
  closer: ')' | ':',
  expression: ReadExpression
): Parameter[] {
  let params: Parameter[] = [];
  const seen = new Set<string>();
  let star: Token | undefined;
  let slash = false;
  while (!reader.at(closer)) {
    const { token } = reader;
    const last = params.at(-1);
    if (last?.category === 'keywords') fail('no parameter can follow a ** parameter', token);
    if (reader.accept('/')) {
      if (slash) fail('/ may appear only once', token);
      if (star) fail('/ must be ahead of *', token);
      if (!last) fail('at least one parameter must precede /', token);
      slash = true;
      params = params.map(param => ({ ...param, category: 'positional' }));
    } else {
      let category: ParameterKind = star ? 'keyword' : 'standard';
      if (reader.accept('**')) category = 'keywords';
      else if (reader.accept('*')) {
        if (star) fail('* may appear only once', token);
        [star, category] = [token, 'variadic'];
      }
      if (category !== 'variadic' || !(reader.at(',') || reader.at(closer))) {
        const param = readParameter(reader, token, category, closer === ')', expression);
        if (category === 'standard' && last?.default && !param.default) {
          fail('parameter without a default follows parameter with a default', param.name);
        }
        addUnique(seen, param.name, 'argument');
        params.push(param);
      }
    }
    if (!reader.accept(',') && !reader.at(closer)) reader.expected(`',' or '${closer}'`);
  }
  if (star && !params.some(({ category }) => category === 'variadic' || category === 'keyword')) {
    fail('named arguments must follow bare *', star);
  }
  reader.take();
  return params;
}

function readParameter(
  reader: Reader,
  { start }: Token,
  category: ParameterKind,
  annotated: boolean,
  expression: ReadExpression
): Parameter {
  if (reader.at('(')) fail('parameters cannot be parenthesized', reader.token);
  const name = bindable(reader.name());
  let annotation: Expr | undefined;
  if (annotated && reader.accept(':')) {
    annotation = maybeStarred(reader, category === 'variadic', expression);
    if (annotation.kind === 'Starred') reader.needs(11, 'A starred annotation', annotation);
  }
  if (reader.at('=') && (category === 'variadic' || category === 'keywords')) {
    fail('a * or ** parameter cannot have a default value', reader.token);
  }
  const value = reader.accept('=') ? expression(reader) : undefined;
  return { kind: 'Parameter', start, end: reader.end, name, category, annotation, default: value };
}

function maybeStarred(reader: Reader, allowed: boolean, expression: ReadExpression): Expr {
  const { start } = reader.token;
  if (!allowed || !reader.accept('*')) return expression(reader);
  if (reader.at('not') || reader.at('lambda')) reader.unexpected();
  const value = expression(reader);
  return { kind: 'Starred', start, end: reader.end, value };
}

function addUnique(seen: Set<string>, name: Name, what: string): void {
  if (seen.has(name.id)) fail(`duplicate ${what} '${name.id}' in definition`, name);
  seen.add(name.id);
}

/** Reads `[T, *Ts]`, if it is there. */
export function readTypeParameters(reader: Reader, expression: ReadExpression): TypeParameter[] {
  const params: TypeParameter[] = [];
  const opener = reader.token;
  if (!reader.accept('[')) return params;
  const seen = new Set<string>();
  do {
    const { start } = reader.token;
    const star = reader.accept('*') ? '*' : reader.accept('**') ? '**' : '';
    const name = bindable(reader.name());
    addUnique(seen, name, 'type parameter');
    if (star && reader.at(':')) {
      fail(`cannot use bound with ${star === '*' ? 'TypeVarTuple' : 'ParamSpec'}`, reader.token);
    }
    const bound = reader.accept(':') ? expression(reader) : undefined;
    const value = reader.accept('=') ? maybeStarred(reader, star === '*', expression) : undefined;
    if (value) reader.needs(13, 'A default for a type parameter', value);
    else if (params.at(-1)?.default) {
      fail(`non-default type parameter '${name.id}' follows default type parameter`, name);
    }
    params.push({
      kind: 'TypeParameter',
      start,
      end: reader.end,
      name,
      star,
      bound,
      default: value
    });
  } while (reader.accept(',') && !reader.at(']'));
  reader.expect(']');
  reader.needs(12, 'A type parameter list', { start: opener.start, end: reader.end });
  return params;
}
