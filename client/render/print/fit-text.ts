/** In ems, from one line to the next. */
export const LINE_PITCH = 1.14;

export interface FittedText {
  readonly lines: readonly string[];
  /** Of an em, in the room's units. */
  readonly size: number;
}

/** `length` is along a line, and `breadth` across the lines. */
export interface TextRoom {
  readonly length: number;
  readonly breadth: number;
  readonly largestSize: number;
  /** Lines end with a sentence or a clause, where that costs little. */
  readonly keepsClauses?: boolean;
  readonly mostLines?: number;
}

const MOST_LINES = 4;

/** A further line, or a finer kind of break, must make the text this much larger to be worth it. */
const WORTH = { line: 1.12, finerBreak: 1.3 };

/** What may not begin a line, and what may not end one (JIS X 4051). */
const NO_START =
  /^[\s\p{Pe}\p{Pf}、。，．,.!?！？:;：；・ー〜～…々ぁぃぅぇぉっゃゅょァィゥェォッャュョヵヶ]/u;
const NO_END = /[\p{Ps}\p{Pi}第]$/u;

export function segmentsOf(text: string, granularity: 'word' | 'grapheme'): string[] {
  return Array.from(new Intl.Segmenter('ja', { granularity }).segment(text), ({ segment }) => segment);
}

/** Breaks a text into the lines that let it be largest. `measure` gives a line's length in ems. */
export function fitText(text: string, room: TextRoom, measure: (line: string) => number): FittedText {
  const atSpaces = text.split(/(?=\s)/);
  const ways = [atSpaces, segmentsOf(text, 'word'), segmentsOf(text, 'grapheme')];
  if (room.keepsClauses) ways.unshift(text.split(/(?<=[.,!?] |[。、！？])/));
  let best = { lines: [text], size: 0, score: 0 };

  for (const [fineness, segments] of ways.entries()) {
    const pieces = joinInseparable(segments, segments === atSpaces);
    for (let count = 1; count <= Math.min(room.mostLines ?? MOST_LINES, pieces.length); count++) {
      const lines = balance(pieces, count, measure);
      const longest = Math.max(...lines.map(measure));
      const size = Math.min(
        room.largestSize,
        room.length / longest,
        room.breadth / (LINE_PITCH * lines.length),
      );
      const score = size / (WORTH.line ** lines.length * WORTH.finerBreak ** fineness);
      if (score > best.score) best = { lines, size, score };
    }
  }
  return best;
}

function joinInseparable(segments: readonly string[], isAtSpaces: boolean): string[] {
  const pieces: string[] = [];
  for (const segment of segments) {
    const last = pieces.at(-1);
    const isHeld = last !== undefined && !isAtSpaces && (NO_START.test(segment) || NO_END.test(last));
    pieces.push(isHeld ? pieces.pop() + segment : segment);
  }
  return pieces;
}

/** Up to `count` lines, of which the longest is as short as it can be. */
function balance(pieces: readonly string[], count: number, measure: (line: string) => number): string[] {
  const lengths = pieces.map(measure);

  function wrap(limit: number): string[] {
    const lines: string[] = [];
    let used = Infinity;
    for (const [index, piece] of pieces.entries()) {
      const fits = used + lengths[index] <= limit;
      lines.push(fits ? lines.pop() + piece : piece);
      used = (fits ? used : 0) + lengths[index];
    }
    return lines;
  }

  let [tooShort, enough] = [0, lengths.reduce((sum, length) => sum + length, 1)];
  while (enough - tooShort > 0.05) {
    const middle = (tooShort + enough) / 2;
    if (wrap(middle).length > count) tooShort = middle;
    else enough = middle;
  }
  return wrap(enough).map((line) => line.trim());
}
