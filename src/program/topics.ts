/**
 * What units read outside their own document, such as a name of an imported module. The ledger keeps
 * only a topic's revision. Its fingerprint is worked out when the file is about to change, and again
 * afterwards, so a check in which nothing is edited pays for none.
 */
import { uniqueId } from '../types/classes';
import { unlessFaulty } from './units';

/** The kind of the ledger's questions about a topic. */
export const TOPIC = '%';

class Topic {
  readonly id = ` ${uniqueId()}`;
  /** Its file has changed since `fingerprint` was taken. */
  isStale = false;
  private fingerprint: string | undefined;
  private revision = 0;

  constructor(private readonly describe: () => string) {}

  remember(): void {
    this.fingerprint ??= this.take();
  }

  answer(): string {
    if (this.isStale) {
      const fingerprint = this.take();
      if (fingerprint !== this.fingerprint) this.revision++;
      this.fingerprint = fingerprint;
      this.isStale = false;
    }
    return String(this.revision);
  }

  private take(): string {
    return unlessFaulty(this.describe) ?? uniqueId();
  }
}

/** The topics of one project. */
export class Topics {
  /** Grows with each change. A document compares it with the one that it last saw. */
  revision = 0;
  /** What the running unit has read. */
  reads: Set<string> | undefined;
  readonly byId = new Map<string, Topic>();
  readonly changedFiles = new Set<FileTopics>();

  /** Gives the topics that `work` read. Their answers wait, since it may be deep in a cycle. */
  watch(work: () => void): string[] {
    const reads = (this.reads = new Set());
    try {
      work();
    } finally {
      this.reads = undefined;
    }
    return [...reads];
  }

  answer(id: string): string {
    return this.byId.get(id)!.answer();
  }

  /** The topics whose answers may be other than they were at that revision. */
  changedSince(revision: number): string[] {
    if (revision === this.revision) return [];
    return [...this.changedFiles]
      .filter(file => file.changedAt > revision)
      .flatMap(file => file.topics.map(({ id }) => id));
  }
}

/** The topics that are answered from one file. */
export class FileTopics {
  readonly topics: Topic[] = [];
  changedAt = 0;

  constructor(private readonly all: Topics) {}

  /** Makes a family of topics, and gives the function that notes a read of one. */
  family(describe: (key: string) => string): (key: string) => void {
    const known = new Map<string, Topic>();
    return key => {
      const { reads, byId } = this.all;
      if (!reads) return;
      let topic = known.get(key);
      if (!topic) {
        known.set(key, (topic = new Topic(() => describe(key))));
        byId.set(topic.id, topic);
        this.topics.push(topic);
      }
      reads.add(topic.id);
    };
  }

  /** To be called while the old content still stands. May throw `NotLoaded`. */
  willChange(): void {
    for (const topic of this.topics) topic.remember();
  }

  didChange(): void {
    for (const topic of this.topics) topic.isStale = true;
    this.changedAt = ++this.all.revision;
    this.all.changedFiles.add(this);
  }
}
