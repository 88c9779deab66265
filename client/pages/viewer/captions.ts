import type { SkyView } from '../../../shared/sky/view.ts';
import { describeShell } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import type { ViewerStore } from '../../guest/viewer-store.ts';

/** Of a larger salvo, only so many are named. */
const MOST_NAMED = 3;

/** Seconds between two captions. */
const INTERVAL = 3;

/** What burst after `from` and up to `to`, in words for those who cannot see it. Empty if nothing did. */
function describeBursts({ dragons, shells }: SkyView, from: number, to: number): string {
  const said = [...dragons, ...shells]
    .filter(({ burstAt, launch }) => burstAt > from && burstAt <= to && !launch.part)
    .map(({ launch }) => {
      const what = describeShell(launch);
      const signed = launch.name ? t('viewer.announcedBy', { what, name: launch.name }) : what;
      return launch.message ? t('viewer.withMessage', { what: signed, message: launch.message }) : signed;
    });
  return [...new Set(said)].slice(0, MOST_NAMED).join('; ');
}

/** Keeps the store's `commentary`, which is shown as a caption and read out by screen readers. */
export class Captions {
  readonly #store: ViewerStore;
  #lastAt = -Infinity;

  constructor(store: ViewerStore) {
    this.#store = store;
  }

  update(sky: SkyView, time: number): void {
    if (Math.abs(time - this.#lastAt) < INTERVAL) return;
    const commentary = describeBursts(sky, Math.max(this.#lastAt, time - 2 * INTERVAL), time);
    this.#lastAt = time;
    if (commentary) this.#store.setState({ commentary });
  }
}
