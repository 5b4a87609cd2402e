import type { Code } from '../codes';

export interface EntryText {
  readonly title: string;
  readonly explanation: string;
  /** The lines with which both examples begin. */
  readonly shared?: string;
  readonly wrong?: string;
  readonly right?: string;
}

export type Entries = Partial<Record<Code, EntryText>>;
