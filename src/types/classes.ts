/** What the rest of the checker may ask of a class or a module. `declarations` gives the answers. */
import type { ClassDefinition } from './model';

/** What is known of definitions besides their parts. A view finds the entry of what it shows. */
export class DefinitionMap<T> extends WeakMap<ClassDefinition, T> {
  override get(definition: ClassDefinition): T | undefined {
    return super.get(definition.whole ?? definition);
  }
}

let lastId = 0;

/** An identity that nothing else has. */
export function uniqueId(): string {
  return (++lastId).toString(36);
}
