/** The notebook's names that a misspelt one may stand for, without comparing it with each of thousands. */
import { MAX_COMPARED_NAMES } from '../base/limits';
import { nearName } from '../base/nearName';

/** The name, and the name without each of its letters. Two names that one slip separates share one of these. */
function formsOf(name: string): string[] {
  const lower = name.toLowerCase();
  return [lower, ...[...lower].map((_, at) => lower.slice(0, at) + lower.slice(at + 1))];
}

export class NearNames {
  private readonly byForm = new Map<string, string[]>();

  constructor(private readonly names: readonly string[]) {
    if (names.length <= MAX_COMPARED_NAMES) return;
    for (const name of names) {
      for (const form of formsOf(name)) {
        if (!this.byForm.has(form)) this.byForm.set(form, []);
        this.byForm.get(form)!.push(name);
      }
    }
  }

  nearest(name: string): string | undefined {
    return nearName(
      name,
      this.byForm.size ? formsOf(name).flatMap(form => this.byForm.get(form) ?? []) : this.names
    );
  }
}
