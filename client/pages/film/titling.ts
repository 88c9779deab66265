import type { Language } from '../../../shared/site/bilingual.ts';
import type { FilmedEvent } from './open-event.ts';
import type { TitleCard } from './picture/titles.ts';
import type { Part } from './plan/recording.ts';
import type { Settings } from './plan/settings.ts';

/** Characters. File systems allow 255 bytes, and a kanji takes three. */
const LONGEST_STEM = 70;

/** The one that is filmed alone, if any. */
function chosenPart({ recordings }: FilmedEvent, { source, number }: Settings): Part | undefined {
  const { parts } = recordings[source]!;
  return parts.length === 1 ? parts[0] : parts.find(({ id }) => id === number);
}

/** The event's name and logo, over the chosen number and the date. */
export function titleCardFor(event: FilmedEvent, settings: Settings, language: Language): TitleCard {
  const { title, startsAt } = event.links;
  const part = chosenPart(event, settings);
  const date = startsAt && new Date(startsAt).toLocaleDateString(language, { dateStyle: 'long' });
  const lines = [part?.title, part?.credit, date].filter((line): line is string => Boolean(line));
  return { title, lines, logo: event.branding.logo, namesPart: part !== undefined };
}

/** The file's name, without its ending. */
export function fileStemFor(event: FilmedEvent, settings: Settings): string {
  const name = [event.links.title, chosenPart(event, settings)?.title].filter(Boolean).join(' - ');
  const allowed = [...name.replace(/[\\/:*?"<>|]/g, ' ')].slice(0, LONGEST_STEM).join('');
  return allowed.replace(/^[\s.]+|[\s.]+$/g, '') || event.links.code;
}
