/** Lets a library's model put its own words to what the library's types refuse. */
import { findingAt } from '../../declarations/home';
import type { Finding } from '../../diagnostics/results';
import { modelOf } from '../../libraries/registry';
import type { Advice, CallUse } from '../../models/model';
import type { Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { firstAnswer, modelsOf } from './use';

/** `faults` are the findings that the call has caused. */
export function explainCall({ run }: Flow, call: CallUse, faults: readonly Finding[]): void {
  const models = modelsOf([call.receiver?.type, call.callee.type], call.path);
  const better = faults.length && firstAnswer(models, model => model.explain?.(call, faults));
  if (!better) return;
  for (const fault of faults) run.findings.splice(run.findings.lastIndexOf(fault), 1);
  for (const { span, code, message, suggestion, isExact } of better)
    run.findings.push(findingAt(span, code, message, { suggestion, isExact }));
}

/** What became of a name that a module lacks. `names` are those that are imported from it, if it is a module. */
export function adviceOnPath(
  { home }: Flow,
  path: string,
  names?: readonly string[]
): Advice | undefined {
  const { installed } = home.importer;
  const top = installed.module(path.split('.')[0]);
  return top && top.evidence !== 'user'
    ? modelOf(path).missing?.({ paths: [path], names, installed })
    : undefined;
}

/** What became of an attribute that a module, a class or an object lacks. */
export function adviceOnMember(flow: Flow, holder: Type, name: string): Advice | undefined {
  if (holder.kind === 'module')
    return holder.module.evidence === 'user'
      ? undefined
      : adviceOnPath(flow, `${holder.module.name}.${name}`);
  const paths = membersOf(holder)
    .flatMap(
      type => instanceBehind(type.kind === 'class' ? type.of : type)?.cls.definition.mro ?? []
    )
    .filter(({ cls }) => cls.evidence !== 'user')
    .map(({ cls }) => `${cls.fullName.split('.')[0]}.${cls.name}.${name}`);
  const { installed } = flow.home.importer;
  return firstAnswer(modelsOf([holder]), model => model.missing?.({ paths, installed }));
}
