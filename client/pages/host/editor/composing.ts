import { createStore } from 'zustand/vanilla';
import { type ComposeOptions, PALETTES } from '../../../../shared/show/compose/options.ts';
import { composeStarmine } from '../../../../shared/show/compose/starmine.ts';
import { lengthOf } from '../../../../shared/show/show.ts';
import { currentLanguage } from '../../../base/text/language.ts';
import { th } from '../common/text.ts';
import { ComposeError, Composer, type Composition } from './compose/composer.ts';
import type { Draft, Span } from './draft.ts';
import type { Report } from './report.ts';

export interface ComposingState extends Omit<ComposeOptions, 'seed'> {
  /** Of a show that has no song. */
  readonly seconds: number;
  /** From 0 to 1, while a show is being made. */
  readonly progress?: number;
}

const STARMINE_SECONDS = 10;

/** What the host has chosen for the composer, and the composing that is under way. */
export class Composing {
  readonly store = createStore<ComposingState>(() => ({
    colors: PALETTES.rainbow,
    liveliness: 'lively',
    seconds: 120,
  }));
  readonly #composer = new Composer();
  readonly #report: (report: Report | undefined) => void;
  #running: AbortController | undefined;

  constructor(report: (report: Report | undefined) => void) {
    this.#report = report;
  }

  /** Makes a new show, or with `passage` only that part, as one step that can be undone. */
  async compose(draft: Draft, music: string | undefined, passage?: Span): Promise<void> {
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    const seconds = passage ? lengthOf(draft.show) : this.store.getState().seconds;
    this.#report(undefined);
    this.store.setState({ progress: 0 });
    try {
      const made = await this.#composer.compose(music ? { music } : { seconds }, this.#options(), {
        passage: passage && { ...passage, show: draft.show },
        onProgress: (progress) => this.store.setState({ progress }),
        signal,
      });
      if (passage) draft.replacePassage(passage, made.show);
      else draft.replaceCues(made.show, { prefersTheirs: true });
      this.#report({ text: describe(made, passage ? draft.selected.length : undefined) });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ComposeError)) throw error;
      this.#report({ text: error.reason[currentLanguage()], isTrouble: true });
    } finally {
      if (!signal.aborted) this.store.setState({ progress: undefined });
    }
  }

  cancel(): void {
    this.#running?.abort();
    this.store.setState({ progress: undefined });
  }

  addStarmine(draft: Draft, time: number): void {
    draft.insert(composeStarmine(time, STARMINE_SECONDS, this.#options()));
  }

  /** Each call has a new seed, so that each press gives another show. */
  #options(): ComposeOptions {
    const { colors, liveliness } = this.store.getState();
    return { colors, liveliness, seed: Math.floor(2 ** 32 * Math.random()) };
  }
}

function describe({ show, song: { tempo }, notices }: Composition, redone: number | undefined): string {
  const made =
    redone !== undefined
      ? th('compose.redone', { count: redone })
      : th(tempo ? 'compose.madeToBeat' : 'compose.made', {
          count: show.cues.length,
          tempo: Math.round(tempo ?? 0),
        });
  return [...notices.map((notice) => notice[currentLanguage()]), made].join(' ');
}
