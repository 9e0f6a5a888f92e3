// The work in the browser's own storage. Each tab has its own record, so that two do not write over each other.
import type { Source } from './source.js';
import type { Work } from './work.js';

const NAME = 'sweepcover';
/** Files are large and seldom change, so they are stored apart from the rest. */
const STORES = ['briefs', 'sources'];
const TABS_KEPT = 8;
/** Raise it when `Work` changes so that an older record would be misread. */
const VERSION = 1;

interface Stored extends Omit<Work, 'source'> {
  readonly version: number;
  readonly tab: string;
  readonly time: number;
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function thisTab(): string {
  const tab = sessionStorage.getItem(NAME) ?? crypto.getRandomValues(new Uint32Array(2)).join('-');
  sessionStorage.setItem(NAME, tab);
  return tab;
}

/** Every method rejects where the browser bars storage or has no room. */
export class Storage {
  private database: Promise<IDBDatabase> | undefined;
  private stored: Source | undefined;

  /** This tab's work, or else the newest of any tab. */
  load(): Promise<Work | undefined> {
    return this.transact(async (briefs, sources) => {
      const all: Stored[] = await settled(briefs.getAll());
      const others = all.filter(({ tab }) => tab !== thisTab()).sort((a, b) => b.time - a.time);
      for (const { tab } of others.slice(TABS_KEPT)) for (const store of [briefs, sources]) store.delete(tab);
      const found = all.find(({ tab }) => tab === thisTab()) ?? others[0];
      if (found?.version !== VERSION) return undefined;
      const source: Source | undefined = await settled(sources.get(found.tab));
      return source && { source, brief: found.brief, typed: found.typed, answer: found.answer };
    });
  }

  async save({ source, ...rest }: Work): Promise<void> {
    const known = source === this.stored;
    this.stored = source;
    try {
      await this.transact(async (briefs, sources) => {
        const tab = thisTab();
        briefs.put({ ...rest, version: VERSION, tab, time: Date.now() } satisfies Stored, tab);
        // Another tab may have cleared the storage.
        if (!known || (await settled(sources.count(tab))) === 0) sources.put(source, tab);
      });
    } catch (error) {
      this.stored = undefined;
      throw error;
    }
  }

  /** The work of all tabs. */
  clear(): Promise<void> {
    return this.transact(async (...stores) => {
      for (const store of stores) store.clear();
    });
  }

  private async transact<T>(
    work: (briefs: IDBObjectStore, sources: IDBObjectStore) => Promise<T>,
  ): Promise<T> {
    if (!this.database) {
      const request = indexedDB.open(NAME);
      request.onupgradeneeded = () => STORES.map((store) => request.result.createObjectStore(store));
      this.database = settled(request);
    }
    const transaction = (await this.database).transaction(STORES, 'readwrite');
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const [briefs, sources] = STORES.map((store) => transaction.objectStore(store));
    return (await Promise.all([work(briefs, sources), done]))[0];
  }
}
