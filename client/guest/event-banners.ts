import type { StoreApi } from 'zustand/vanilla';
import { DEMO_CODE } from '../../shared/site/event-links.ts';
import { loadImage } from '../base/browser/load-image.ts';
import type { Branding } from './branding.ts';
import { printEventBanners } from '../render/print/event-prints.ts';
import type { Stage } from '../render/stage.ts';

/** Keeps an event's name and logo on the stage's banners, until the returned function is called. */
export function showEventOnBanners(branding: StoreApi<Branding>, stage: Stage): () => void {
  let latest = 0;

  async function show({ code, title, logo }: Branding): Promise<void> {
    const turn = ++latest;
    if (title === undefined || (code === DEMO_CODE && !logo)) return stage.showPrints(undefined);
    // The name does not wait for a logo that is slow to come, or never does.
    stage.showPrints(printEventBanners(title));
    const image = logo && (await loadImage(logo).catch(() => undefined));
    if (image && turn === latest) stage.showPrints(printEventBanners(title, image));
  }

  void show(branding.getState());
  const unsubscribe = branding.subscribe(show);
  return () => {
    latest++;
    unsubscribe();
  };
}
