import { ORIGINAL_NUMBER } from '../../../../shared/protocol/event-info.ts';
import type { ConsoleView, NumberView } from '../../../../shared/protocol/host.ts';
import { t } from '../../../base/text/language.ts';

/** The number that a staging names. */
export function numberIn({ numbers }: ConsoleView, id = ORIGINAL_NUMBER): NumberView {
  return numbers.find((number) => number.id === id) ?? numbers[0];
}

/** Such as "2. Spring". */
export function nameOfNumber({ numbers }: ConsoleView, { id, title }: NumberView): string {
  const place = numbers.findIndex((number) => number.id === id) + 1;
  return t(title ? 'event.number' : 'event.untitled', { place, title });
}
