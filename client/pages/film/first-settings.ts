import { probeGraphics } from '../../base/browser/graphics.ts';
import { tierRange } from '../../render/pacing/tier-range.ts';
import { type FilmedEvent, isEmpty } from './open-event.ts';
import { FilmError } from './plan/film-error.ts';
import {
  type Fault,
  type Presets,
  type Settings,
  sizeWithHeight,
  sizeWithShortSide,
} from './plan/settings.ts';
import { timelineOf } from './plan/timeline.ts';

/** The short side of the picture, unless the address gives a height. */
const USUAL_SIDE = { software: 360, hardware: 1080 };

/** What the address presets, and for the rest what suits this device. */
export function firstSettings({ source }: FilmedEvent, presets: Presets): Settings {
  const graphics = probeGraphics();
  if (!graphics) throw new FilmError('noWebgl');
  const [lowest, highest] = tierRange(graphics.isSoftware);
  const { number, from, to, shape, height, quality = graphics.isSoftware ? lowest : highest } = presets;
  const size = height
    ? sizeWithHeight(shape, height)
    : sizeWithShortSide(shape, graphics.isSoftware ? USUAL_SIDE.software : USUAL_SIDE.hardware);
  return { source, number, from, to, size, quality };
}

/** What an address asks for that this event does not have. */
export function faultsAgainst({ recordings }: FilmedEvent, settings: Settings): Fault[] {
  const { source, number, from } = settings;
  const recording = recordings[source]!;
  if (isEmpty(recording)) return [];
  if (number !== undefined && !recording.parts.some(({ id }) => id === number))
    return [{ name: 'number', value: number }];
  return timelineOf(recording, settings) ? [] : [{ name: 'from', value: String(from) }];
}
