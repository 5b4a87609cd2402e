/** What the running kernel has told us about a notebook. */
import type { Type } from '../types/model';
import type { Cell } from './cell';

export class KernelKnowledge {
  /** The type seen at run time for a name that `cell` binds. */
  observed(_cell: Cell, _name: string): Type | undefined {
    return undefined;
  }

  /** Whether the kernel holds a name that no cell binds. */
  holds(_cell: Cell, _name: string): boolean {
    return false;
  }

  /** The current answer for a topic that a unit depends on. */
  answer(_cell: Cell, _topic: string): string {
    return '';
  }
}
