import type { Model } from './model';

/**
 * One model from the parts of a library's folder. Each hook asks the parts in order until one
 * answers, so a part that only reports, and answers nothing, goes first.
 */
export function combined(...parts: readonly Model[]): Model {
  const whole: Record<string, unknown> = Object.assign({}, ...parts);
  for (const name of Object.keys(whole) as (keyof Model)[]) {
    const hooks = parts.map(part => part[name]).filter(hook => typeof hook === 'function');
    if (hooks.length < 2) continue;
    whole[name] = (...args: unknown[]): unknown => {
      for (const hook of hooks) {
        const answer: unknown = Reflect.apply(hook, undefined, args);
        if (answer) return answer;
      }
      return undefined;
    };
  }
  return whole;
}
