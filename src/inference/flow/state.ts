/** What is known of each name at one point of the code. */
import { SharedMap } from '../../base/sharedMap';
import type { Declaration } from '../../declarations/home';
import type { Type } from '../../types/model';

export interface Narrowed {
  readonly type: Type;
  /** The type before any narrowing, which a join may restore. */
  readonly assigned: Type;
}

export interface Binding extends Narrowed {
  /** The annotation in force, which later assignments must keep. */
  readonly annotation?: Type;
  readonly final?: boolean;
  readonly declaration: Declaration | undefined;
  /** What is known of `name.a.b` and `name["k"]`, by path. Binding the name again forgets it. */
  readonly members?: ReadonlyMap<string, Narrowed>;
  readonly deleted?: boolean;
  /** Identifies an imported thing whose type is not worked out until it is used. */
  readonly importKey?: string;
  /** The type was seen in the running kernel, not inferred. */
  readonly observed?: boolean;
}

/**
 * `impossible` is code that the types rule out. It is still checked, since types can be wrong,
 * but it adds nothing to a join. `dead` is code that cannot run, which is not checked.
 */
export type Reach = 'live' | 'impossible' | 'dead';

export class FlowState {
  constructor(
    public reach: Reach = 'live',
    private map = new SharedMap<Binding>(),
    /** The names of which this state, or one that shares its origin, has known an item such as `x[i]`. */
    readonly indexed = new Set<string>()
  ) {}

  get bindings(): SharedMap<Binding> {
    return this.map;
  }

  fork(reach: Reach = this.reach): FlowState {
    return new FlowState(this.reach === 'dead' ? 'dead' : reach, this.map, this.indexed);
  }

  set(name: string, binding: Binding): void {
    this.map = this.map.with(name, binding);
    for (const path of binding.members?.keys() ?? [])
      if (path.includes('[')) this.indexed.add(name);
  }
}

export function plainBinding(type: Type, declaration?: Declaration): Binding {
  return { type, assigned: type, declaration };
}
