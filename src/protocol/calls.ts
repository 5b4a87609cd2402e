/** Calls across the boundary, which go both ways. */
import type { Outcome } from './messages';

export class PendingCalls {
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private nextId = 0;

  get size(): number {
    return this.waiting.size;
  }

  start<T>(send: (id: number) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.waiting.set(id, outcome =>
        'error' in outcome ? reject(new Error(outcome.error)) : resolve(outcome.value as T)
      );
      send(id);
    });
  }

  finish(id: number, outcome: Outcome): void {
    this.waiting.get(id)?.(outcome);
    this.waiting.delete(id);
  }

  failAll(error: string): void {
    [...this.waiting.keys()].forEach(id => this.finish(id, { error }));
  }
}

export { reasonOf } from '../base/reason';
