/** Options that are given as text, and tables of them in a library's installed source. */

import { MAX_LISTED_CHOICES } from '../../base/limits';
import { nearName } from '../../base/nearName';
import { pythonText } from '../../base/pythonText';
import type { Span } from '../../base/span';
import type { Code } from '../../diagnostics/codes';
import type { Installed } from '../../models/installed';
import type { CallUse, Explanation, Problem, Use } from '../../models/model';
import { Value } from '../../models/value';
import type { ClassDef, Expr, Stmt } from '../../syntax/ast';
import { walk, type AnyNode } from '../../syntax/walk';
import type { Signature, Type } from '../../types/model';
import { isClass, isPositional, stringValue, takesKeyword } from '../../types/queries';
import { membersOf, resolveAlias } from '../../types/unions';

export interface Option {
  /** How a message names it: `"how"`, or `a colour`. */
  readonly what: string;
  readonly choices: readonly string[];
  /** Texts that the library takes besides the choices. */
  readonly accepts?: (text: string) => boolean;
  /** Other packages may add choices, so only a slip of a known one is reported. */
  readonly partial?: boolean;
  /** What people write in place of a choice, with that choice. */
  readonly meant?: Readonly<Record<string, string>>;
  readonly raises?: string;
}

export interface WrongOption {
  readonly message: string;
  readonly near: string | undefined;
}

export function wrongOption(text: string, option: Option): WrongOption | undefined {
  if (option.accepts?.(text)) return undefined;
  const { what, choices, partial, meant = {} } = option;
  if (!choices.length || choices.includes(text)) return undefined;
  const usual =
    Object.hasOwn(meant, text) && choices.includes(meant[text]) ? meant[text] : undefined;
  const near =
    usual ??
    nearName(text, choices) ??
    (text.length === 2 && !partial
      ? choices.find(choice => choice.length === 3 && choice[0] + choice[2] === text)
      : undefined);
  if (near === undefined && partial) return undefined;
  const listed =
    choices.length > MAX_LISTED_CHOICES
      ? ''
      : `. The choices are ${choices.map(choice => pythonText(choice)).join(', ')}.`;
  const hint = near === undefined ? listed : `; did you mean ${pythonText(near)}?`;
  return { message: `${pythonText(text)} is not valid for ${what}${hint}`, near };
}

/** Offers the choices, reports a text that is none of them, and says whether the value may be fine. */
export function checkOption(
  use: Use,
  value: Value | undefined,
  option: Option | (() => Option)
): boolean {
  if (value?.text === undefined) return true;
  const { text, span } = value;
  const known = typeof option === 'function' ? option() : option;
  use.offer(span, () => known.choices);
  const wrong = wrongOption(text, known);
  if (!wrong) return true;
  use.report(span, {
    code: 'arg-type',
    message: wrong.message,
    raises: known.raises ?? 'ValueError',
    suggestion: wrong.near === undefined ? undefined : use.respelt(span, text, wrong.near)
  });
  return false;
}

function signaturesOf(callee: Type): Signature[] {
  return membersOf(callee).flatMap(member => (member.kind === 'function' ? member.signatures : []));
}

export function parameterNames(callee: Type): string[] {
  return signaturesOf(callee).flatMap(({ params }) =>
    params.filter(takesKeyword).map(({ name }) => name)
  );
}

/** The argument for a parameter, wherever the installed version has that. */
export function argumentFor(call: CallUse, name: string): Value | undefined {
  const places = signaturesOf(call.callee.type).map(({ params }) =>
    params.filter(isPositional).findIndex(param => param.name === name)
  );
  return call.argument(name, places.every(place => place === places[0]) ? places[0] : -1);
}

/** The texts of a parameter's `Literal`. None if it takes any text. */
export function literalChoices(callee: Type, name: string): string[] {
  const members = signaturesOf(callee)
    .flatMap(({ params }) => params.filter(param => param.name === name))
    .flatMap(({ type }) =>
      membersOf(resolveAlias(type)).flatMap(member => membersOf(resolveAlias(member)))
    );
  const isOpen = (type: Type): boolean =>
    type.kind === 'dynamic' || (isClass(type, 'builtins.str') && type.literal === undefined);
  return members.some(isOpen)
    ? []
    : [...new Set(members.flatMap(member => stringValue(member) ?? []))];
}

/** Works something out once for each environment. */
export function perEnvironment<T>(
  read: (installed: Installed, key: string) => T
): (installed: Installed, key?: string) => T {
  const known = new WeakMap<Installed, Map<string, T>>();
  return (installed, key = '') => {
    const results = known.get(installed) ?? new Map<string, T>();
    known.set(installed, results);
    if (!results.has(key)) results.set(key, read(installed, key));
    return results.get(key)!;
  };
}

/** The value that the last of these statements to assign the name gives it. */
export function assignedValue(body: readonly Stmt[] | undefined, name: string): Expr | undefined {
  const assignments = (body ?? []).flatMap<{ target: Expr; value: Expr | undefined }>(statement => {
    if (statement.kind === 'Assign')
      return statement.targets.map(target => ({ target, value: statement.value }));
    return statement.kind === 'AnnAssign' ? [statement] : [];
  });
  return assignments.findLast(({ target }) => target.kind === 'Name' && target.id === name)?.value;
}

export function classBody(body: readonly Stmt[] | undefined, name: string): ClassDef | undefined {
  return body?.findLast(
    (statement): statement is ClassDef =>
      statement.kind === 'ClassDef' && statement.name.id === name
  );
}

/** Every text that is written in some code. */
export function textsWritten(nodes: readonly AnyNode[]): string[] {
  const texts: string[] = [];
  walk(nodes, node => void (node.kind === 'Str' && texts.push(node.value)));
  return texts;
}

/** The keys of `{"a": …}` or `dict(a=…)`. */
export function keysWritten(table: Expr | undefined): string[] {
  if (table?.kind === 'Call') return table.args.flatMap(({ keyword }) => keyword?.id ?? []);
  return table?.kind === 'Dict'
    ? table.entries.flatMap(({ key }) => (key?.kind === 'Str' ? key.value : []))
    : [];
}

/** A mistake in the arguments of one call that makes a later call raise, as a wrong option makes `fit`. */
export interface LateFault {
  readonly code: Code;
  readonly message: string;
  readonly start: number;
  readonly end: number;
  /** A use's `here`. */
  readonly place: string;
  readonly suggestion?: string;
}

export function lateFault(use: Use, value: Value, { message, near }: WrongOption): LateFault {
  const { start, end } = value.span;
  const suggestion =
    near === undefined ? undefined : use.respelt(value.span, value.text ?? '', near);
  return { code: 'arg-type', message, start, end, place: use.here, suggestion };
}

/** Underlines the mistake itself where it is part of the call that raises. */
export function reportLateFault(call: CallUse, fault: LateFault): void {
  const { code, message, start, end, place, suggestion } = fault;
  const isWithin = place === call.here && call.span.start <= start && end <= call.span.end;
  if (isWithin) call.report({ start, end }, { code, message, suggestion, raises: 'ValueError' });
  else
    call.report(call.span, {
      code,
      message: `"${call.name}" fails on what was given ${place}. ${message}`,
      raises: 'ValueError'
    });
}

/** Plain words for a text that the library's own `Literal` refuses. */
export function explainOption(
  call: CallUse,
  faults: readonly (Span & Pick<Problem, 'code'>)[],
  meantBy: (text: string) => Option['meant'] = () => ({})
): Explanation[] | undefined {
  for (const { keyword, value } of call.args) {
    const { text, span } = value;
    const fault = faults.find(({ start, end }) => start === span.start && end === span.end);
    const wrong =
      keyword &&
      fault &&
      text !== undefined &&
      wrongOption(text, {
        what: `"${keyword.id}"`,
        choices: literalChoices(call.callee.type, keyword.id),
        meant: meantBy(text)
      });
    if (wrong && faults.length === 1)
      return [
        {
          span,
          code: fault.code,
          message: wrong.message,
          suggestion: wrong.near && call.respelt(span, text, wrong.near)
        }
      ];
  }
  return undefined;
}
