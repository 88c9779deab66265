import { METRES_PER_FOOT, type PositionHeading } from '../cells/position-column.ts';
import { sizeUnitOf } from '../cells/size.ts';
import type { TimeHeading } from '../cells/time-guesses.ts';
import type { Column } from '../report/reading.ts';
import { nearestWord, wordsIn } from '../shells/vocabulary.ts';

/**
 * Of two headings for one thing, the earlier is read. Other tables use the loose ones too, so those
 * count only where none of the others is there.
 */
const HEADINGS: Readonly<Record<Column, { sure?: string; loose?: string }>> = {
  time: {
    sure: `
      time, burst time, 時間, 開花時間, 開花時刻, タイム, 時刻, seconds, second, secs, sec, 秒数,
      秒`,
    loose: `
      times, effect time, cue time, show time, event time, start time, fire time, firing time, launch time,
      timecode, timestamp, time of day, clock, clock time, tc, start, elapsed, when, at, 打上時刻,
      打上時間, 打上げ時刻, 打上げ時間, 打ち上げ時刻, 打ち上げ時間, 開始時刻, 開始時間, 予定時刻,
      予定時間, 発射時刻, 発射時間, 点火時刻, 点火時間, 経過時間, 経過秒, 経過, タイミング,
      タイムコード, 開始, s, t`,
  },
  effect: {
    sure: 'effect, effects, 効果, 玉名, エフェクト, firework, 花火, 演出, type, 種類',
    loose: `
      effect name, fireworks, shell, shell name, product, item, description, name, title, label,
      what, 花火名, 作品名, 花火の種類, 玉の名前, 品名, 名称, 題名, 演目, タイトル, 内容, 名前,
      玉種, 種別`,
  },
  color: {
    sure: 'color, colour, colors, colours, 色, 煙色, カラー',
    loose: 'smoke color, smoke colour, 煙の色, 配色, 色彩',
  },
  size: {
    sure: 'size, calibre, caliber, 号数, 号, サイズ, 大きさ, 玉の大きさ',
    loose: 'shell size, diameter, 玉サイズ, 玉号, 号玉, 寸法, 口径',
  },
  position: {
    sure: `
      position, pos, place, location, 位置, 場所, 打上位置, 打上げ位置, 打ち上位置, 打ち上げ位置,
      打上場所, 打上げ場所, 打ち上場所, 打ち上げ場所, ポジション`,
    loose: `
      positions, position name, site, station, side, where, mortar, mortars, 発射位置, 発射場所,
      設置場所, 地点, 筒番号, 筒`,
  },
  count: {
    loose: `
      quantity, qty, count, shots, shells, pcs, how many, 発数, 数量, 玉数, 個数, 本数, 打上数, 打上げ数,
      打ち上げ数, 数, amount, number, num`,
  },
  duration: { loose: 'duration, length, 長さ, 所要時間, 継続時間' },
  spin: { sure: 'spin, 回転, スピン, 旋回' },
  aim: { sure: 'aim, angle, 角度, 傾き', loose: 'tilt, lean' },
  shape: { loose: 'shape, 形, 文字' },
  minutes: { loose: 'minutes, minute, mins, min, 分, m' },
  hours: { loose: 'hours, hour, 時, h' },
  milliseconds: { loose: 'milliseconds, ms, msec, ミリ秒' },
};

/** Further headings of counts, such as "No. of shells", "Shot count" and 打上玉数. A running total is none. */
const COUNTING =
  /^(?:(?:number|no|num|qty)?of(?:shell|shot|firework)s|(?:shell|shot)(?:count|qty|quantity)|[^累合総計]{1,5}[発玉本個]数)$/;

export interface Heading {
  readonly column: Column;
  /** As it is listed. */
  readonly name: string;
  /** Lower is better. */
  readonly rank: number;
  readonly isLoose: boolean;
}

const bare = (text: string) => text.replace(/[\s_:*#.]/g, '');

const BY_NAME = new Map(
  Object.entries(HEADINGS).flatMap(([column, words]) => {
    const [sure, loose] = [words.sure ?? '', words.loose ?? ''].map(wordsIn);
    return [...sure, ...loose].map((name, rank): [string, Heading] => [
      bare(name),
      { column: column as Column, name, rank, isLoose: rank >= sure.length },
    ]);
  }),
);

/** Characters. Nothing longer is a heading. */
const LONGEST = 100;

const BRACKETS = /[([【][^()[\]【】]*[)\]】]/g;
const wordsOf = (heading: string) =>
  heading
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
    .toLowerCase()
    .split(/[\s_/,()[\]【】]+/)
    .filter(Boolean);

/** A unit, as in "Time (s)" or "time_ms", is no part of the name. Nor is its translation, as in "時間 Time". */
export function headingOf(text: string): Heading | undefined {
  if (text.length > LONGEST) return undefined;
  const name = text.toLowerCase().replace(BRACKETS, '');
  const whole = BY_NAME.get(COUNTING.test(bare(name)) ? 'count' : bare(name));
  if (whole) return whole;

  const [first, ...others] = wordsOf(text.replace(BRACKETS, '').replace(/(?<=[^ -~])(?=[a-z\d])/i, ' '));
  const heading = BY_NAME.get(bare(first ?? ''));
  const isAside = (word: string) =>
    BY_NAME.get(word)?.column === heading?.column ||
    /^(in|m|ft|feet|metres|meters|min|minutes|msec|milliseconds|frames|fps|[\d.]+(fps)?|[hmsf:.]+)$/.test(
      word,
    ) ||
    sizeUnitOf(word) !== undefined;
  return heading && others.every(isAside)
    ? { ...heading, rank: heading.rank + LONGEST, isLoose: true }
    : undefined;
}

/** The heading of a column that `text` may be a slip for. */
export function nearestHeading(text: string, column?: Column): string | undefined {
  const names = [...BY_NAME].filter(
    ([name, heading]) => name.length > 3 && (column ?? heading.column) === heading.column,
  );
  const name = bare(text.toLowerCase().replace(BRACKETS, ''));
  const nearest = nearestWord(
    name,
    names.map(([known]) => known),
    name.length > 6 ? 2 : 1,
  );
  return nearest && BY_NAME.get(nearest)!.name;
}

export function timeHeadingOf(heading: string): TimeHeading {
  const text = heading.toLowerCase();
  const has = (pattern: RegExp) => pattern.test(text);
  const format = (
    [
      ['m:ss:ff', /(?<![h:m])m+:s+:f+|(?<!時:)分:秒:フレーム/],
      ['h:mm:ss', /h+:m+:s+|時:?分:?秒/],
      ['m:ss', /m+(in)?:s+|分:?秒/],
      ['m.ss', /m+(in)?\.s+|分\.秒/],
      ['h:mm', /h+:m+|時:?分/],
    ] as const
  ).find(([, pattern]) => has(pattern))?.[0];

  const words = wordsOf(heading).join(' ');
  const frameRate = Number(/(\d+(?:\.\d+)?) ?(?:fps|フレーム)/.exec(text)?.[1]) || undefined;
  const unit = (
    [
      [0.001, /\b(ms|msecs?|millis(econds?)?)\b|ミリ秒/],
      [0.01, /1\/100/],
      [0.1, /1\/10(?!\d)|\btenths\b/],
      [1, /\b(s|secs?|seconds?)\b|秒/],
      [60, /\b(m|mins?|minutes?)\b|分/],
      [3600, /\b(h|hrs?|hours?)\b/],
    ] as const
  ).find(([, pattern]) => pattern.test(words) || has(pattern))?.[0];

  const clock = has(/clock|time.?of.?day/) ? 'surely' : has(/時刻/) ? 'maybe' : undefined;
  const isInFrames = !format && /\bframes?\b|(?<!\d)フレーム/.test(words);
  return { unit: format ? undefined : unit, format, frameRate, isInFrames, clock };
}

/** Millimetres in a bare 1. */
export function sizeHeadingOf(heading: string): number | undefined {
  return wordsOf(heading).map(sizeUnitOf).findLast(Boolean);
}

export function positionHeadingOf(heading: string): PositionHeading {
  const words = wordsOf(heading).join(' ');
  if (/\b(ft|feet|foot)\b|フィート/.test(words)) return METRES_PER_FOOT;
  if (/\b(m|metres?|meters?)\b|メートル/.test(words)) return 1;
  return /mortar|筒|番号|\bno\b/.test(words) ? 'mortars' : undefined;
}
