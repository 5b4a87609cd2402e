import { plural } from '../../../src/base/plural';
import type { CheckSummary } from '../../../src/cli/lsp/protocol';

export function countsText({ errors, warnings, gaps }: CheckSummary): string {
  const parts = [
    ...(errors > 0 ? [plural(errors, 'error')] : []),
    ...(warnings > 0 ? [plural(warnings, 'warning')] : []),
    ...gaps
  ];
  return parts.join(' · ') || 'no problems';
}

/** A notification turns `[text](address)` into a link, and names from a notebook must stay text. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
