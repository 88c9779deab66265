import { type Shaped, characterOf, isFreeDrawing, isOwnShape } from '../../shared/effects/shapes.ts';
import { type Refusal, refusal } from '../../shared/protocol/messages.ts';
import { digest } from '../base/secrets.ts';
import { catcherOf } from './caught-words.ts';
import { nameRuleOf } from './name-filter.ts';
import type { EventRecord } from './record.ts';

const DRAWINGS_OFF = refusal('drawings-off', 'The host allows only the ready-made shapes.');
const DECLINED = refusal('drawing-declined', 'The host has declined this drawing.');

/** A character is known by itself, and a free drawing by its lines. */
export function drawingId({ shape, strokes }: Shaped): string {
  return digest(shape ?? JSON.stringify(strokes)).slice(0, 16);
}

/** Whether a shell is one that the host has declined. */
export function isRejectedDrawing({ rejectedDrawings = [] }: EventRecord, shell: Shaped): boolean {
  return isOwnShape(shell) && rejectedDrawings.includes(drawingId(shell));
}

/** Whether a guest's order may join the queue. A character waits only if the word filter catches it. */
export function judgeDrawing(record: EventRecord, order: Shaped): 'allowed' | 'waiting' | Refusal {
  if (isRejectedDrawing(record, order)) return DECLINED;
  const { drawings } = record.settings;
  if (isFreeDrawing(order) && drawings === 'off') return DRAWINGS_OFF;
  const character = characterOf(order);
  const needsApproval = character
    ? catcherOf(nameRuleOf(record))(character)
    : isFreeDrawing(order) && drawings === 'approve';
  return needsApproval && !record.approvedDrawings?.includes(drawingId(order)) ? 'waiting' : 'allowed';
}
