import { createStore } from 'zustand/vanilla';
import { hash } from '../../../../shared/math/random.ts';
import { COMPOSE_LIMITS, type ComposeOptions, PALETTES } from '../../../../shared/show/compose/options.ts';
import { composeStarmine } from '../../../../shared/show/compose/starmine.ts';
import { currentLanguage } from '../../../base/text/language.ts';
import { th } from '../common/text.ts';
import type { ActivityStore } from './activity.ts';
import { ComposeError, Composer, type Composition } from './compose/composer.ts';
import type { Draft, Span } from './draft.ts';

export interface Wishes extends Omit<ComposeOptions, 'seed'> {
  /** Of a show that has no song. */
  readonly seconds: number;
}

/** What the host has chosen for the composer. It holds for every number. */
export const wishes = createStore<Wishes>(() => ({
  colors: PALETTES.rainbow,
  liveliness: 'lively',
  seconds: 120,
}));

const STARMINE_SECONDS = 10;

let presses = 0;

/** Each press has a new seed. It depends on the show too, or the first press after a reload would make the same again. */
function nextOptions({ show }: Draft): ComposeOptions {
  const { colors, liveliness } = wishes.getState();
  const seed = show.cues.reduce((mixed, { time }) => hash(mixed, Math.round(1000 * time)), ++presses);
  return { colors, liveliness, seed };
}

/** Composes into one number's draft. */
export class Composing {
  readonly #composer = new Composer();
  readonly #draft: Draft;
  readonly #activity: ActivityStore;
  #running: AbortController | undefined;

  constructor(draft: Draft, activity: ActivityStore) {
    this.#draft = draft;
    this.#activity = activity;
  }

  /** Makes a new show, or with `passage` only that part, as one step that can be undone. */
  async compose(music: string | undefined, passage?: Span): Promise<void> {
    this.cancel();
    const [draft, activity] = [this.#draft, this.#activity];
    const { signal } = (this.#running = new AbortController());
    // With no song, a show ends with its last burst, and so must a finale that is made again.
    const seconds = passage
      ? Math.max(COMPOSE_LIMITS.shortest, draft.show.cues.at(-1)!.time)
      : wishes.getState().seconds;
    activity.setState({ progress: 0, report: undefined });
    try {
      const made = await this.#composer.compose(music ? { music } : { seconds }, nextOptions(draft), {
        passage: passage && { ...passage, show: draft.show },
        onProgress: (progress) => activity.setState({ progress }),
        signal,
      });
      if (passage) draft.replacePassage(passage, made.show);
      else draft.replaceCues(made.show, { prefersTheirs: true });
      activity.setState({ report: { text: describe(made, passage ? draft.selected.length : undefined) } });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ComposeError)) throw error;
      activity.setState({ report: { text: error.reason[currentLanguage()], isTrouble: true } });
    } finally {
      if (!signal.aborted) activity.setState({ progress: undefined });
    }
  }

  cancel(): void {
    this.#running?.abort();
    this.#activity.setState({ progress: undefined });
  }

  addStarmine(time: number): void {
    this.#draft.insert(composeStarmine(time, STARMINE_SECONDS, nextOptions(this.#draft)));
  }

  dispose(): void {
    this.cancel();
    this.#composer.dispose();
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
