import type { Launch } from '../../../shared/sky/log.ts';
import { describeShell } from './describe.ts';
import { addTexts } from './language.ts';

/** The words of a firework's own page, and of its card. */
export const fireworkText = addTexts('fireworks', {
  en: {
    missing: 'This event has no such firework. The link may have been cut short, or be too old.',
    locked: 'This event is closed to new guests for now. Try this link again later.',
    from: 'From {{name}}',
    toEvent: 'Go to the event',
    again: 'Watch again',
  },
  ja: {
    missing: 'このイベントに、その花火はありません。リンクが途中で切れているか、古くなったのかもしれません。',
    locked:
      'このイベントは、いまは新しい参加者を受け付けていません。あとでもう一度このリンクを開いてください。',
    from: '{{name}} より',
    toEvent: 'イベントへ行く',
    again: 'もう一度見る',
  },
});

/** Such as "Red and white willow". */
export function titleOfFirework(launch: Launch): string {
  const what = describeShell({ colors: [launch.color], ...launch });
  return what.charAt(0).toUpperCase() + what.slice(1);
}
