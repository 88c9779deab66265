import { EFFECTS, type EffectName } from '../../../shared/effects/catalogue.ts';
import type { ColorName } from '../../../shared/effects/colors.ts';
import { type Shaped, characterOf, isFreeDrawing } from '../../../shared/effects/shapes.ts';
import type { RoundSubject } from '../../../shared/protocol/contest.ts';
import type { Billing } from '../../../shared/protocol/event-info.ts';
import { clockTime, clockTimeWithHours } from '../../../shared/show/clock-time.ts';
import { currentLanguage, t } from './language.ts';

export function nameOfEffect(effect: string): string {
  return Object.hasOwn(EFFECTS, effect) ? EFFECTS[effect as EffectName].name[currentLanguage()] : effect;
}

export function nameColors(colors: readonly ColorName[]): string {
  const names = [...new Set(colors)].map((color) => t(`color.${color}`));
  return currentLanguage() === 'ja' ? names.join('・') : new Intl.ListFormat('en-GB').format(names);
}

/** Such as "red and white willow", to stand inside a sentence. */
export function describeShell({
  effect = 'dragon',
  colors = [],
  ...shaped
}: Shaped & {
  effect?: string;
  colors?: readonly ColorName[];
}): string {
  const character = effect === 'shape' && characterOf(shaped);
  const name = effect === 'shape' && !character ? nameOfShell({ effect, ...shaped }) : nameOfEffect(effect);
  const what = t('firing.what', { colors: nameColors(colors), effect: name }).toLowerCase();
  return character ? t('firing.written', { what, character }) : what;
}

/** Its effect's, or for a shape that shape's. A character is its own name. */
export function nameOfShell({ effect, ...shaped }: Shaped & { effect: string }): string {
  if (effect !== 'shape') return nameOfEffect(effect);
  const kind = isFreeDrawing(shaped) ? 'drawing' : shaped.shape === 'star' ? 'star' : 'heart';
  return characterOf(shaped) ?? t(`firing.${kind}`);
}

/** A positive spin turns clockwise, seen from above. */
export function describeSpin(spin: number): string {
  if (Math.abs(spin) < 0.05) return t('firing.straight');
  return t(spin > 0 ? 'firing.clockwise' : 'firing.anticlockwise', { spin: Math.abs(spin).toFixed(1) });
}

/** Such as 0:42, 3:05:00, or 2 d 3:05:00. */
export function describeWait(seconds: number): string {
  const whole = Math.max(0, Math.ceil(seconds));
  if (whole < 3600) return clockTime(whole, 0);
  const days = Math.floor(whole / 86_400);
  return `${days > 0 ? t('event.days', { days }) : ''}${clockTimeWithHours(whole % 86_400)}`;
}

/** In the reader's own time zone, which it names. */
export function describeInstant(instant: string): string {
  const style = {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  } as const;
  return new Date(instant).toLocaleString(readerLocale(), style);
}

/** The page's language, with the reader's region where the browser names one. */
export function readerLocale(): string {
  return navigator.languages.find((tag) => tag.startsWith(currentLanguage())) ?? currentLanguage();
}

/** A number of the programme, such as "2. Spring — Class 3". The only one has no place. */
export function describeNumber({ place, count, title, credit }: Billing): string {
  const name = count === 1 ? title : t(title ? 'event.number' : 'event.untitled', { place, title });
  return name && credit ? t('event.credited', { name, credit }) : name || credit;
}

/** A round of a contest, such as "Entry 3: Spring — Hana". */
export function describeRound({ kind, place, title, name }: RoundSubject): string {
  if (kind === 'standard') return t('contest.standard');
  const heading = t(`contest.${kind}`, { place });
  const named = title ? t('contest.titled', { heading, title }) : heading;
  return name ? t('event.credited', { name: named, credit: name }) : named;
}

/** A chapter of a replay. */
export function describeChapter({
  kind,
  billing,
  round,
}: {
  kind: string;
  billing?: Billing;
  round?: RoundSubject;
}): string {
  if (round) return describeRound(round);
  return kind === 'guests' ? t('replay.guests') : (billing && describeNumber(billing)) || t('replay.show');
}
