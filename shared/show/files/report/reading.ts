import type { EffectName } from '../../../effects/catalogue.ts';
import type { ColorName } from '../../../effects/colors.ts';
import type { Bilingual } from '../../../site/bilingual.ts';
import type { Cue, Show } from '../../show.ts';
import type { Problem } from './problems.ts';

// What an import understood, and what a host may tell it.

export const KIND_NAMES = {
  'Enryu show': { en: 'Enryu show', ja: 'Enryuのプログラム' },
  'cue sheet': { en: 'Cue sheet', ja: '進行表' },
  'Finale Generic CSV': { en: 'Finale Generic CSV', ja: 'Finale Generic CSV' },
  'COBRA script': { en: 'COBRA script', ja: 'COBRAスクリプト' },
  'Audacity labels': { en: 'Audacity labels', ja: 'Audacityのラベル' },
  'Reaper markers': { en: 'Reaper markers', ja: 'Reaperのマーカー' },
} satisfies Record<string, Bilingual>;
export type FileKind = keyof typeof KIND_NAMES;

/** What a column of a cue sheet can hold. */
export const COLUMNS = [
  'time',
  'effect',
  'color',
  'size',
  'position',
  'count',
  'duration',
  'spin',
  'aim',
  'shape',
  'minutes',
  'hours',
  'milliseconds',
] as const;
export type Column = (typeof COLUMNS)[number];

/** `shifted` is 1:05:00 for a typed 1:05, and `clock` is the time of day. */
export const TIME_READINGS = ['written', 'shifted', 'clock', 'milliseconds', 'minutes', 'days'] as const;
export type TimeReading = (typeof TIME_READINGS)[number];

export const FRAME_RATES = [24, 25, 29.97, 30, 50, 60] as const;

/** What a name means, by the `key` of its question. */
export interface Meanings {
  readonly effect: ReadonlyMap<string, EffectName | 'marker' | 'skip'>;
  readonly color: ReadonlyMap<string, ColorName>;
  /** Metres to the right. */
  readonly position: ReadonlyMap<string, number>;
}

/** What the host has said of a file. Whatever is left out is worked out. */
export interface Choices extends Partial<Meanings> {
  readonly sheet?: string;
  /** By index. */
  readonly columns?: ReadonlyMap<number, Column | 'ignore'>;
  readonly times?: TimeReading;
  readonly frameRate?: number;
  /** What an empty colour, size or position means. */
  readonly blanks?: 'above' | 'usual';
  /** With no header, the columns are told by their content. Only for where somebody will look at the result. */
  readonly guessesColumns?: boolean;
}

/** A part of a cue that can be a guess. */
export type Field = 'time' | 'effect' | 'color' | 'size' | 'position' | 'count' | 'aim';

/** Something that was substituted, assumed or left out. In English, one about a row starts in lower case. */
export interface Notice extends Bilingual {
  readonly fields?: readonly Field[];
  readonly isAboutColumn?: boolean;
  /** Where many differ only in their subject, they become one warning: the `summary`, and the `item` of each. */
  readonly fold?: { readonly summary: Bilingual; readonly item: Bilingual };
}

export interface ReadRow {
  readonly number: number;
  readonly cells: readonly string[];
  readonly cues: Cue[];
  readonly markers: number[];
  readonly guesses: Field[];
  readonly notices: Bilingual[];
  readonly problems: Problem[];
}

/** A name whose meaning the host can give, once for all its rows. */
export interface Question {
  readonly field: keyof Meanings;
  readonly key: string;
  /** As it was first written. */
  readonly text: string;
  /** False if it was only replaced by the nearest thing. */
  readonly isUnknown: boolean;
  /** What it is taken for until the host says, or the nearest word if it is taken for nothing. */
  readonly guess?: Bilingual;
  readonly rows: number;
}

export interface SheetColumn {
  readonly heading: string;
  /** Its first cell with anything in it. */
  readonly sample: string;
  readonly column?: Column;
}

/** What was worked out for the whole file, where the host could say otherwise. */
export interface Settings {
  sheets?: { readonly names: readonly string[]; readonly chosen: string };
  columns?: readonly SheetColumn[];
  times?: TimeReading;
  frameRate?: number;
  hasBlanks?: boolean;
}

export interface Reading extends Readonly<Settings> {
  /** Absent if the file is of no known kind. */
  readonly kind?: FileKind;
  /** With any problem it is incomplete, and must not be used. */
  readonly show: Show;
  readonly problems: readonly Problem[];
  /** All the notices, folded. */
  readonly warnings: readonly Bilingual[];
  /** The notices that neither `rows` nor `columns` show. */
  readonly remarks: readonly Bilingual[];
  readonly rows: readonly ReadRow[];
  readonly questions: readonly Question[];
}
