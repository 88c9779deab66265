import type { Bilingual } from '../../site/bilingual.ts';
import { clockTime } from '../clock-time.ts';
import { COMPOSE_LIMITS } from './options.ts';

/** Why no show could be composed, in words for the host. */
export class ComposeError extends Error {
  override readonly name = 'ComposeError';
  readonly reason: Bilingual;

  constructor(reason: Bilingual, options?: ErrorOptions) {
    super(reason.en, options);
    this.reason = reason;
  }
}

const { shortest, longest } = COMPOSE_LIMITS;

export const REASONS = {
  silent: {
    en: 'The music is silent. Choose another file, or compose by length.',
    ja: '音楽に音が入っていません。別のファイルを選ぶか、長さを指定して作ってください。',
  },
  tooShort: {
    en: `The music is too short. It must sound for at least ${shortest} seconds.`,
    ja: `音楽が短すぎます。${shortest}秒以上の曲を選んでください。`,
  },
  tooLong: {
    en: `The music is too long. It may last up to ${longest / 60} minutes.`,
    ja: `音楽が長すぎます。${longest / 60}分までの曲を選んでください。`,
  },
  undecodable: {
    en: 'The music could not be read. The file may be damaged. Try an MP3 or WAV copy of it.',
    ja: '音楽を読み取れません。ファイルが壊れている可能性があります。MP3かWAVで試してください。',
  },
  badLength: {
    en: `The length must be from ${shortest} seconds to ${longest / 60} minutes.`,
    ja: `長さは${shortest}秒から${longest / 60}分までにしてください。`,
  },
  noColors: { en: 'Choose at least one colour.', ja: '色を1つ以上選んでください。' },
  noBeatInPassage: (end: number) => ({
    en: `There is nothing to compose to in that passage. Choose a longer one, before the end at ${clockTime(end)}.`,
    ja: `その区間には合わせる拍がありません。終わり（${clockTime(end)}）より前で、もっと長い区間を選んでください。`,
  }),
  fullPassage: {
    en: 'The cues around that passage already fill the sky. Remove some, or choose a longer passage.',
    ja: '前後の花火で空がいっぱいです。いくつか減らすか、もっと長い区間を選んでください。',
  },
} as const;

/** Seconds by which a recording may miss the limits, since encoders pad it and its last note dies away. */
const SLACK = 1;

export function checkNotTooLong(seconds: number): void {
  if (seconds > longest + SLACK) throw new ComposeError(REASONS.tooLong);
}

export function checkNotTooShort(seconds: number): void {
  if (seconds < shortest - SLACK) throw new ComposeError(REASONS.tooShort);
}
