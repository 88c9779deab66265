import { completeShape } from '../../../shared/effects/shapes.ts';
import type { DrawingView, MessageView } from '../../../shared/protocol/host.ts';
import { comparable } from '../../../shared/protocol/user-text.ts';
import { catcherOf } from '../../event/caught-words.ts';
import { drawingId, judgeDrawing } from '../../event/drawings.ts';
import { nameJudge, nameRuleOf } from '../../event/name-filter.ts';
import { withCharacterStrokes } from '../../glyphs/glyph-strokes.ts';
import type { HostedEvent } from '../state/hosted-event.ts';

const MOST_MESSAGES = 200;

/** A message, and whose it is. */
export interface Sent {
  readonly guest: string;
  readonly name?: string;
  readonly message?: string;
}

/** `sent` has the oldest first. Each text is listed once, since a verdict is on the text. */
export function messageViews({ record, guests }: HostedEvent, sent: readonly Sent[]): MessageView[] {
  const rule = nameRuleOf(record);
  const [judge, isCaught] = [nameJudge(rule), catcherOf(rule)];
  const views = new Map<string, MessageView>();
  for (const { guest, name = '', message: text } of sent.toReversed()) {
    const { isMuted, isBanned } = guests.of(guest);
    if (!text || isMuted || isBanned || views.has(comparable(text))) continue;
    views.set(comparable(text), { text, guest, name, status: judge(text), isCaught: isCaught(text) });
  }
  return [...views.values()]
    .filter(({ status }) => status === 'waiting' || status === 'shown')
    .toSorted((a, b) => Number(b.status === 'waiting') - Number(a.status === 'waiting'))
    .slice(0, MOST_MESSAGES);
}

export function drawingViews({ sky, guests, record }: HostedEvent): DrawingView[] {
  return sky.queues.drawings.waiting
    .filter(({ guest, order }) => !guests.of(guest).isMuted && judgeDrawing(record, order) === 'waiting')
    .map(({ guest, order }) => ({
      id: drawingId(order),
      guest,
      name: order.name ?? '',
      strokes: completeShape(withCharacterStrokes(order)).strokes,
      colors: order.colors,
    }));
}
