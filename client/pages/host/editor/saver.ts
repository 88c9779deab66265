import { createStore } from 'zustand/vanilla';
import { readShowJson, writeShowJson } from '../../../../shared/show/files/show-json.ts';
import type { Show } from '../../../../shared/show/show.ts';
import type { ApiError, HostClient } from '../../../network/host-client.ts';
import type { Draft } from './draft.ts';

export interface SaveState {
  readonly status: 'loading' | 'saved' | 'unsaved' | 'failed' | 'conflict';
  readonly reason?: string;
}

/** Milliseconds after the last edit, and after a failure. */
const SAVE_DELAY = 500;
const RETRY_DELAY = 3000;

/** Keeps a draft and the server's show the same. It never overwrites a revision that it has not seen, unless told to. */
export class Saver {
  readonly store = createStore<SaveState>(() => ({ status: 'loading' }));
  readonly #client: Pick<HostClient, 'call'>;
  readonly #path: string;
  readonly #draft: Draft;
  #isClosed = false;
  #saved: { readonly show: Show; readonly revision: number };
  /** The last text sent. Its save may have been made though its answer was lost. */
  #sent = '';
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last: Promise<void> = Promise.resolve();

  /** `path` is the route of the number's show. */
  constructor(client: Pick<HostClient, 'call'>, path: string, draft: Draft) {
    this.#client = client;
    this.#path = path;
    this.#draft = draft;
    this.#saved = { show: draft.show, revision: -1 };
    draft.store.subscribe(({ show }, before) => {
      if (show === before.show || this.#status === 'conflict') return;
      if (this.#status === 'saved') this.store.setState({ status: 'unsaved' });
      this.#saveAfter(SAVE_DELAY);
    });
  }

  /** Told the server's revision from time to time. With nothing of its own to save, it takes a newer one. */
  receive(revision: number): Promise<void> {
    return this.#inTurn(async () => {
      const isClean = () => this.#draft.show === this.#saved.show && this.#status !== 'conflict';
      if (revision <= this.#saved.revision || !isClean()) return;
      const theirs = await this.#fetch().catch(() => undefined);
      if (theirs && isClean()) this.#adopt(theirs, () => this.#draft.reset(theirs.show));
    });
  }

  /** Ends a conflict. Undo still brings this editor's own version back. */
  settle(winner: 'theirs' | 'mine'): Promise<void> {
    return this.#inTurn(async () => {
      const theirs = await this.#fetch();
      if (winner === 'theirs') return this.#adopt(theirs, () => this.#draft.replace(theirs.show));
      this.#saved = theirs;
      await this.#save();
    });
  }

  /** For a number that has been removed. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  get #status(): SaveState['status'] {
    return this.store.getState().status;
  }

  #adopt(theirs: { show: Show; revision: number }, show: () => void): void {
    this.#saved = theirs;
    show();
    this.store.setState({ status: 'saved' });
  }

  #saveAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    if (this.#isClosed) return;
    this.#timer = setTimeout(
      () => void this.#inTurn(async () => (this.#status === 'conflict' ? undefined : this.#save())),
      milliseconds,
    );
  }

  async #save(): Promise<void> {
    const { show } = this.#draft;
    if (show !== this.#saved.show) {
      const [text, before] = [writeShowJson(show), this.#sent];
      this.#sent = text;
      try {
        const response = await this.#client.call('PUT', this.#path, text, {
          'If-Match': `"${this.#saved.revision}"`,
        });
        this.#saved = { show, revision: (await response.json()).revision };
      } catch (error) {
        if ((error as ApiError).status !== 412) throw error;
        const theirs = await this.#fetch();
        if (![text, before].includes(writeShowJson(theirs.show)))
          return this.store.setState({ status: 'conflict' });
        this.#saved = theirs;
        return this.#save();
      }
    }
    this.store.setState({ status: this.#draft.show === show ? 'saved' : 'unsaved' });
  }

  async #fetch(): Promise<{ show: Show; revision: number }> {
    const response = await this.#client.call('GET', this.#path);
    return {
      show: readShowJson(await response.json()),
      revision: Number(/\d+/.exec(response.headers.get('ETag') ?? '')),
    };
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#last = this.#last.then(work).catch((error: Error) => {
      if (this.#status === 'conflict') return;
      this.store.setState({
        status: 'failed',
        reason: error.message.replace(/^(?:Not saved: |保存できませんでした。)(.)/, (_, first: string) =>
          first.toUpperCase(),
        ),
      });
      this.#saveAfter(RETRY_DELAY);
    }));
  }
}
