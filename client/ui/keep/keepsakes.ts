import type { FireworkRecording } from '../../../shared/protocol/fireworks.ts';
import type { EventLinks } from '../../../shared/site/event-links.ts';
import { loadImage } from '../../base/browser/load-image.ts';
import { readerLocale } from '../../base/text/describe.ts';
import { fireworkText, titleOfFirework } from '../../base/text/fireworks.ts';
import { currentLanguage } from '../../base/text/language.ts';
import { fetchFirework } from '../../guest/fireworks.ts';
import { fetchLinks } from '../../guest/event-links.ts';
import type { CardWords } from '../../render/card/caption.ts';
import { Card } from '../../render/card/card.ts';
import { CLIP_WIDTH, type ClipJob } from '../../render/card/clip-plan.ts';

/** Pixels: 300 to the inch on a 4 × 6 print. */
const CARD_WIDTH = 1200;

/** All that a firework's card, clip and link are made from. */
export interface Keepsake {
  readonly recording: FireworkRecording;
  readonly links: EventLinks;
  readonly words: CardWords;
}

/** Rejects with a sentence for the guest. */
export async function loadKeepsake(code: string, id: number): Promise<Keepsake> {
  const [recording, links] = await Promise.all([fetchFirework(code, id), fetchLinks(code)]);
  const { launch, firedAt } = recording;
  const words = {
    headline: launch.message ?? titleOfFirework(launch),
    signature: launch.name && fireworkText('from', { name: launch.name }),
    event: links.title,
    date: new Date(firedAt).toLocaleDateString(readerLocale(), { dateStyle: 'long' }),
    logo: links.logo ? await loadImage(links.logo).catch(() => undefined) : undefined,
    language: currentLanguage(),
  };
  return { recording, links, words };
}

export function cardFile(keepsake: Keepsake): Promise<File | undefined> {
  return fileFrom(keepsake, CARD_WIDTH, async (card) => {
    card.paint();
    const picture = await new Promise<Blob | null>((resolve) =>
      card.canvas.toBlob(resolve, 'image/jpeg', 0.92),
    );
    if (!picture) throw new Error('The canvas gave no picture.');
    return picture;
  });
}

/** Nothing if this browser can encode no video. */
export async function clipFile(keepsake: Keepsake, job: ClipJob): Promise<File | undefined> {
  const { makeClip } = await import('../../render/card/clip.ts');
  return fileFrom(keepsake, CLIP_WIDTH, (card) => makeClip(card, job));
}

async function fileFrom(
  { recording, links, words }: Keepsake,
  width: number,
  make: (card: Card) => Promise<Blob | undefined>,
): Promise<File | undefined> {
  const card = new Card(recording.replay.log, words, width);
  const content = await make(card).finally(() => card.dispose());
  if (!content) return undefined;
  const extension = content.type.split('/')[1].replace('jpeg', 'jpg');
  return new File([content], `enryu-${links.code}-${recording.id}.${extension}`, { type: content.type });
}
