/**
 * Keeps what kernels have sent in IndexedDB. It is only ever a short cut: when the database is
 * denied, full or damaged, every read finds nothing and every write is lost.
 */
import { deleteDB, type IDBPDatabase, openDB } from 'idb';
import { MAX_PACKAGE_CACHE_BYTES, CACHE_OPEN_PATIENCE_MS } from '../../base/limits';

const DATABASE = 'jupyterlab-typecheck';
/** Raise it when what is stored changes. The old contents are dropped. */
const FORMAT = 1;

interface Usage {
  readonly key: string;
  readonly bytes: number;
  readonly usedAt: number;
}

export class PackageCache {
  private database: Promise<IDBPDatabase | undefined> | undefined;

  constructor(private readonly maxBytes = MAX_PACKAGE_CACHE_BYTES) {}

  /** What comes back may be damaged, so the caller checks it. */
  get(key: string): Promise<unknown> {
    return this.use(async database => {
      const usage = (await database.get('usage', key)) as Usage | undefined;
      if (usage) await database.put('usage', { ...usage, key, usedAt: Date.now() });
      return (await database.get('values', key)) as unknown;
    });
  }

  /** Makes room by dropping what has gone unused longest. */
  async put(key: string, value: unknown, bytes: number): Promise<void> {
    await this.use(async database => {
      const transaction = database.transaction(['values', 'usage'], 'readwrite');
      const values = transaction.objectStore('values');
      const usage = transaction.objectStore('usage');
      const write = async (): Promise<void> => {
        const others = ((await usage.getAll()) as Usage[]).filter(each => each.key !== key);
        let total = bytes;
        for (const other of others.sort((a, b) => b.usedAt - a.usedAt)) {
          total += other.bytes;
          if (total <= this.maxBytes) continue;
          await Promise.all([values.delete(other.key), usage.delete(other.key)]);
        }
        await Promise.all([values.put(value, key), usage.put({ key, bytes, usedAt: Date.now() })]);
      };
      await Promise.all([bytes <= this.maxBytes && write(), transaction.done]);
    });
  }

  private async use<T>(action: (database: IDBPDatabase) => Promise<T>): Promise<T | undefined> {
    const database = await (this.database ??= this.open());
    try {
      return database && (await action(database));
    } catch {
      return undefined;
    }
  }

  private open(): Promise<IDBPDatabase | undefined> {
    const opening = this.connect()
      .catch(() => deleteDB(DATABASE).then(() => this.connect()))
      .catch(() => undefined);
    return new Promise(resolve => {
      const timer = setTimeout(resolve, CACHE_OPEN_PATIENCE_MS, undefined);
      void opening.then(resolve).finally(() => clearTimeout(timer));
    });
  }

  private async connect(): Promise<IDBPDatabase> {
    const database = await openDB(DATABASE, FORMAT, {
      upgrade: upgraded => {
        for (const store of [...upgraded.objectStoreNames]) upgraded.deleteObjectStore(store);
        upgraded.createObjectStore('values');
        upgraded.createObjectStore('usage', { keyPath: 'key' });
      },
      blocking: () => {
        database.close();
        this.database = undefined;
      }
    });
    if (['values', 'usage'].every(name => database.objectStoreNames.contains(name)))
      return database;
    database.close();
    throw new Error('The cache is damaged.');
  }
}
