/** What is known of each name at one point of the code. */
import { SharedMap } from '../../base/sharedMap';
import type { Declaration } from '../../declarations/home';
import type { Facts, Identity, Type } from '../../types/model';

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
  /** Set on a name of a comprehension or a lambda: what the flow itself has bound that name to. */
  readonly hides?: { readonly binding: Binding | undefined };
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

export interface ChangedObject {
  readonly identity: Identity;
  readonly facts: Facts;
}

/** One outcome of a test that may be there to keep the code after it from raising. */
export type Guard = object;

/** The guard of an outcome that the facts rule out. */
export const RULED_OUT: Guard = {};

export class FlowState {
  bindings = new SharedMap<Binding>();
  /** The objects that have changed, by id. */
  objects = new SharedMap<ChangedObject>();
  guards: readonly Guard[] = [];
  /** The names of which this state, or one that shares its origin, has known an item such as `x[i]`. */
  indexed = new Set<string>();

  constructor(public reach: Reach = 'live') {}

  fork(reach: Reach = this.reach): FlowState {
    const copy: FlowState = Object.create(FlowState.prototype);
    copy.reach = this.reach === 'dead' ? 'dead' : reach;
    copy.bindings = this.bindings;
    copy.objects = this.objects;
    copy.guards = this.guards;
    copy.indexed = this.indexed;
    return copy;
  }

  set(name: string, binding: Binding): void {
    this.bindings = this.bindings.with(name, binding);
    for (const path of binding.members?.keys() ?? [])
      if (path.includes('[')) this.indexed.add(name);
  }

  setObject(object: ChangedObject): void {
    this.objects = this.objects.with(object.identity.id, object);
  }

  guard(guard: Guard): void {
    this.guards = [...this.guards, guard];
  }
}

export function plainBinding(type: Type, declaration?: Declaration): Binding {
  return { type, assigned: type, declaration };
}
