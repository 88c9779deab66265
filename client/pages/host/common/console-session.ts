import { createStore } from 'zustand/vanilla';
import type { ActionResult, ConsoleView, HostAction, Settings } from '../../../../shared/protocol/host.ts';
import { hostPathOf, rememberHosted } from '../../../base/browser/hosted-events.ts';
import type { ApiError, HostClient } from '../../../network/host-client.ts';

export interface ConsoleState {
  readonly view?: ConsoleView;
  /** When it came, by `performance.now()`. */
  readonly viewedAt: number;
  readonly reach: 'reached' | 'offline' | 'refused' | 'gone';
  /** Why the last action failed. */
  readonly complaint?: string;
}

const POLL_INTERVAL = 1000;

/** The event as its host sees it, asked for each second while the page is in view. */
export class ConsoleSession {
  readonly client: HostClient;
  readonly store = createStore<ConsoleState>(() => ({ viewedAt: 0, reach: 'reached' }));
  #asked = 0;
  #acting = 0;

  constructor(client: HostClient) {
    this.client = client;
    void this.#poll();
  }

  /** Sky time, carried on from the last view. */
  now(): number {
    const { view, viewedAt } = this.store.getState();
    return (view?.time ?? 0) + Math.min(2 * POLL_INTERVAL, performance.now() - viewedAt) / 1000;
  }

  /** Gives nothing if it failed, and shows why. */
  act(action: HostAction): Promise<ActionResult | undefined> {
    return this.attempt(() => this.client.act(action));
  }

  /** The control moves at once, and goes back if the server refuses. */
  set(changes: Partial<Settings>): void {
    this.store.setState(({ view }) => ({
      view: view && { ...view, settings: { ...view.settings, ...changes } },
    }));
    void this.act({ action: 'settings', ...changes });
  }

  async attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    this.#acting++;
    this.#asked++;
    this.store.setState({ complaint: undefined });
    try {
      return await work();
    } catch (error) {
      this.store.setState({ complaint: (error as Error).message });
      return undefined;
    } finally {
      this.#acting--;
      void this.refresh();
    }
  }

  replaceSecret(): Promise<void> {
    return this.attempt(async () => {
      await this.client.act({ action: 'replace-secret' });
      history.replaceState(null, '', hostPathOf(this.client));
    });
  }

  deleteEvent(): Promise<void> {
    return this.attempt(async () => {
      await this.client.call('DELETE', '');
      rememberHosted(this.client.code);
      location.assign('/');
    });
  }

  /** An answer to a question from before the last action, or the last question, is stale. */
  async refresh(): Promise<void> {
    const asked = ++this.#asked;
    const { code, secret } = this.client;
    try {
      const view = await this.client.view();
      if (asked !== this.#asked) return;
      rememberHosted(code, { title: view.settings.title, secret });
      this.store.setState({ view, viewedAt: performance.now(), reach: 'reached' });
    } catch (error) {
      const { status } = error as ApiError;
      if (asked !== this.#asked || (status === 401 && this.#acting > 0)) return;
      if (status === 404) rememberHosted(code);
      this.store.setState({ reach: status === 401 ? 'refused' : status === 404 ? 'gone' : 'offline' });
    }
  }

  async #poll(): Promise<void> {
    const { view, reach } = this.store.getState();
    if (reach === 'refused' || reach === 'gone') return;
    if (!view || !document.hidden) await this.refresh();
    setTimeout(() => void this.#poll(), POLL_INTERVAL);
  }
}
