import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { ModuleResolver } from './moduleFile';
import { lacksStubs } from './stdlib';

/** The first part of a dotted name that gave no types. `wasRead` is asked of files that exist. */
export function unseenPackage(
  resolver: ModuleResolver,
  dotted: string,
  wasRead: (name: string) => boolean
): UnseenPackage | undefined {
  const parts = dotted.split('.');
  if (lacksStubs(parts[0])) return undefined;
  let isInPackage = false;
  for (let length = 1; length <= parts.length; length++) {
    const name = parts.slice(0, length).join('.');
    const found = resolver.resolve(name);
    if (found === 'missing') return { name, why: 'not-found', stdlib: resolver.stdlibChange(name) };
    // Most large packages have compiled or computed parts, and naming those would help nobody.
    if (found === 'unknown') return isInPackage ? undefined : { name, why: 'not-read' };
    if (!wasRead(name)) return { name, why: 'not-read' };
    isInPackage ||= found.kind !== 'namespace';
  }
  return undefined;
}
