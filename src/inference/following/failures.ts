/** Which findings of a followed body say that the call raises, and what is then said at the call. */
import { MAX_QUOTED_LINE } from '../../base/limits';
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import { assignmentsIn } from '../../binding/traversal';
import { findingAt, type Home } from '../../declarations/home';
import type { Code } from '../../diagnostics/codes';
import type { Finding } from '../../diagnostics/results';
import { STDLIB_ROOT } from '../../modules/fileSystem';
import type { FunctionDef, Lambda, Stmt } from '../../syntax/ast';
import { walk, type AnyNode } from '../../syntax/walk';
import { UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts, printShaped } from '../../types/facts';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind } from '../../types/queries';
import { mapUnion, membersOf } from '../../types/unions';
import type { Flow, FollowedCall } from '../flow/flow';
import { isUnguarded } from '../values/guards';
import type { Given } from './parameters';

/** The others are about annotations, which Python does not enforce. */
const RAISING: ReadonlySet<Code> = new Set([
  'attr-defined',
  'operator',
  'index',
  'call-overload',
  'arg-type',
  'call-arg',
  'misc',
  'str-format'
]);

export function raises({ code, restsOnFacts, flag, allowance }: Finding): boolean {
  return restsOnFacts === true || (RAISING.has(code) && !flag && !allowance);
}

/** Does some work of a followed body, and keeps its findings only if nothing may spare it from them. */
export function unlessGuarded<T>(flow: Flow, work: () => T): T {
  if (isUnguarded(flow, undefined)) return work();
  const { findings } = flow.run;
  const since = findings.length;
  const result = work();
  // Those that rest on facts know which exception they raise, and have been withheld already.
  if (findings.length > since)
    findings.push(...findings.splice(since).filter(({ restsOnFacts }) => restsOnFacts));
  return result;
}

/** Only the standard library is sure to refuse what its annotations refuse. */
export function excuseUnenforced({ run: { findings } }: Flow, callee: Type, since: number): void {
  if (findings.length === since) return;
  const location =
    callee.kind === 'function'
      ? callee.signatures[0].traits.location
      : callee.kind === 'class'
        ? instanceBehind(callee.of)?.cls.definition.location
        : undefined;
  if (location?.path.startsWith(STDLIB_ROOT)) return;
  findings.push(
    ...findings.splice(since).filter(({ code }) => code !== 'arg-type' && code !== 'call-overload')
  );
}

function namesIn(node: AnyNode): string[] {
  const names: string[] = [];
  walk([node], part => void (part.kind === 'Name' && names.push(part.id)));
  return names;
}

/** The parameter nearest to the failure: in the operation that fails, or else behind a local that it uses. */
function culpritOf(
  body: readonly AnyNode[],
  failure: Span,
  given: ReadonlyMap<string, Given>
): string | undefined {
  const sources = new Map<string, string[]>();
  const around: AnyNode[] = [];
  walk(body, node => {
    if (node.start <= failure.start && failure.end <= node.end) around.unshift(node);
    const value =
      node.kind === 'For'
        ? node.iterable
        : node.kind === 'Assign' || node.kind === 'AugAssign'
          ? node.value
          : undefined;
    for (const { target } of value && node.start < failure.end ? assignmentsIn(node as Stmt) : [])
      if (target.kind === 'Name')
        sources.set(target.id, [...(sources.get(target.id) ?? []), ...namesIn(value!)]);
  });
  const [inner, outer] = [around.at(0), around.at(1)];
  const beside =
    outer && !['If', 'For', 'While', 'With', 'Try', 'Match'].includes(outer.kind)
      ? namesIn(outer)
      : [];
  const names = new Set([...(inner ? namesIn(inner) : []), ...beside]);
  for (const name of names) {
    if (given.get(name)?.argument && name !== 'self') return name;
    for (const source of sources.get(name) ?? []) names.add(source);
  }
  return undefined;
}

interface Cause {
  /** The line that raises, and why. */
  readonly detail: string;
  /** The call in whose body the mistake itself is, if it is not in an argument. */
  readonly inBody: FollowedCall | undefined;
}

const causes = new WeakMap<Finding, Cause>();

/** For a finding at a call: the call whose body is to blame, if one is. */
export function bodyToBlame(finding: Finding): FollowedCall | undefined {
  return causes.get(finding)?.inBody;
}

export interface Failed {
  readonly name: string;
  readonly node: FunctionDef | Lambda;
  readonly home: Home;
  readonly given: ReadonlyMap<string, Given>;
  readonly failure: Finding;
  readonly call: FollowedCall;
  readonly span: Span;
}

/** The finding for the call, and the call's record with its own fault. */
export function blameCall({ name, node, home, given, failure, call, span }: Failed): {
  finding: Finding;
  call: FollowedCall;
} {
  const source = node.source ?? '';
  const at = failure.start - node.start;
  const line = source
    .slice(source.lastIndexOf('\n', at) + 1)
    .split('\n', 1)[0]
    .trim();
  const shown = line.length > MAX_QUOTED_LINE ? `${line.slice(0, MAX_QUOTED_LINE - 1)}…` : line;
  const deeper = causes.get(failure);
  const detail = deeper?.detail ?? `The line \`${shown}\` raises: ${failure.message}`;
  const culprit = culpritOf(node.kind === 'Lambda' ? [node.body] : node.body, failure, given);
  const isOwn = failure.suggestion !== undefined;
  const record = isOwn ? { ...call, ownFault: failure } : call;
  const argument = culprit === undefined ? undefined : given.get(culprit)!.argument!;
  const shaped = argument && printShaped(argument.type);
  const opening = argument
    ? `Argument "${culprit}" of type ${shaped ? `"${shaped}"` : quote(withoutFacts(argument.type))} makes ${name} fail`
    : `This call of ${name} fails`;
  const { start, end, message } = failure;
  const finding = findingAt(
    argument?.span ?? span,
    failure.restsOnFacts || !argument ? failure.code : 'arg-type',
    `${opening}. ${detail}`,
    {
      restsOnFacts: true,
      related: failure.related?.length
        ? failure.related
        : [{ path: home.path, cellId: home.cellId, start, end, message }]
    }
  );
  causes.set(finding, { detail, inBody: deeper?.inBody ?? (isOwn ? record : undefined) });
  return { finding, call: record };
}

/** A value that is only declared as an `Iterable` or as a base class may have members of its own. */
export function withoutAbstractions({ home }: Flow, type: Type): Type {
  const isAbstract = (member: Type): boolean => {
    if (member.kind !== 'instance' || hasFacts(member)) return false;
    const { fullName, definition, evidence, name } = member.cls;
    if (evidence === 'user') return definition.isProtocol || home.hasClue(Clue.extendsClass(name));
    return (
      definition.isProtocol ||
      /^(typing|numbers)\.|^builtins\.object$/.test(fullName) ||
      (fullName === 'builtins.tuple' && (!member.tuple || !!member.tuple.variadic))
    );
  };
  return membersOf(type).some(isAbstract)
    ? mapUnion(type, member => (isAbstract(member) ? UNKNOWN : member))
    : type;
}
