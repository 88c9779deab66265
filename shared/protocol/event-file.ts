import type { Bilingual } from '../site/bilingual.ts';

export const EVENT_FILE_TYPE = 'application/zip';

/** Not `.zip`, which Safari unpacks as it downloads. */
const EXTENSION = '.enryu';

/** Room for a programme's music, cues and logo, and the longest log. */
export const EVENT_FILE_BYTES = 800e6;

export const EVENT_FILE_TOO_LARGE: Bilingual = {
  en: `Not opened: the file is over the limit of ${EVENT_FILE_BYTES / 1e6} MB.`,
  ja: `開けませんでした。ファイルが上限の${EVENT_FILE_BYTES / 1e6} MBを超えています。`,
};

/** It has the operator's key, percent-encoded, where the bearer token is a host's secret. */
export const KEY_HEADER = 'X-Enryu-Key';

/** Code points. At four bytes each, they stay within a file system's 255. */
const LONGEST_STEM = 60;

/** An event's title as the name of a file, on any system. */
export function eventFileName(title: string): string {
  const words = title.replace(/[\s\p{Cc}\p{Cs}"*/:<>?\\|%]+/gu, ' ').replace(/^[. ]+/, '');
  return (Array.from(words).slice(0, LONGEST_STEM).join('').trim() || 'event') + EXTENSION;
}
