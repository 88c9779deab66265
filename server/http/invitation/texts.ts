import type { Request } from 'express';
import type { Bilingual, Language } from '../../../shared/site/bilingual.ts';
import { hasJapanese } from '../../../shared/site/japanese.ts';

/** What a link's preview and a calendar's entry say. */
export const INVITATION_TEXTS = {
  watch: {
    en: 'Come and watch Japanese daytime fireworks with us, and launch your own from your phone.',
    ja: '色とりどりの煙の昼花火を、いっしょに見ませんか。スマホから打ち上げることもできます。',
  },
  launch: {
    en: 'Pick a firework and its colours, and launch it from your phone for everyone to see.',
    ja: '花火と色を選んで、スマホからみんなの空へ打ち上げましょう。',
  },
  replay: {
    en: 'Watch our daytime fireworks again, from the first shell to the last.',
    ja: '昼花火のリプレイです。最初の一発から最後まで、もう一度見られます。',
  },
  firework: {
    en: 'Someone has sent you their firework. Watch it go up again.',
    ja: '昼花火が一発、届きました。打ち上がるところを、もう一度見られます。',
  },
  picture: {
    en: 'Coils and flowers of coloured smoke in a blue sky over a river',
    ja: '川の上の青空に広がる、色とりどりの煙の竜と花',
  },
  watchLink: { en: 'Watch: ', ja: '観覧：' },
  launchLink: { en: 'Launch: ', ja: '打ち上げ：' },
  passphrase: { en: 'You need the passphrase to come in.', ja: '入場には合言葉が必要です。' },
  ticket: { en: 'You need a ticket to come in.', ja: '入場にはチケットが必要です。' },
  noStart: {
    en: 'This event has no start time, so there is nothing to put in a calendar.',
    ja: 'このイベントには開始時刻がないため、カレンダーに追加できません。',
  },
} as const satisfies Record<string, Bilingual>;

/** A chat app fetches a preview without saying who will read it, so a Japanese title counts as asking for Japanese. */
export function invitationLanguage(title: string, request: Request): Language {
  return hasJapanese(title) || request.acceptsLanguages('en', 'ja') === 'ja' ? 'ja' : 'en';
}
