import { SMOKE_COLORS } from '../../../../shared/effects/colors.ts';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import type { Passage } from '../../../../shared/show/crowding.ts';
import { type Cue, riseOf } from '../../../../shared/show/show.ts';
import { CANVAS_COLORS, canvasFont } from '../../../base/browser/canvas-style.ts';
import { nameOfShell } from '../../../base/text/describe.ts';
import { describeAcross } from '../common/places.ts';
import { th } from '../common/text.ts';
import type { Span } from './draft.ts';
import { GUTTER, HEAD, type Layout, type Point, RULER } from './layout.ts';
import { PEAKS_PER_SECOND } from './waveform.ts';

export interface Picture {
  readonly layout: Layout;
  readonly selection: ReadonlySet<Cue>;
  readonly selectedSpan?: Span;
  readonly playhead: number;
  readonly passages: readonly Passage[];
  readonly waveform?: Float32Array;
  /** Where the cues that are being dragged would go, or the corners of a selection being drawn. */
  readonly ghosts?: readonly Cue[];
  readonly marquee?: readonly [Point, Point];
}

type Context = CanvasRenderingContext2D;

const { indigo, indigoSoft, paper, paperShade, vermilion } = CANVAS_COLORS;
const MARKER = '#0a7f78';
const CROWDED = '#e0402a26';
const SELECTED = '#2f6fc422';

/** Pixels that a line of text needs. */
const LINE = 11;

/** Seconds between the ruler's figures. The first that leaves room for them is taken. */
const TICKS = [0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800];

export function paintTimeline(canvas: HTMLCanvasElement, picture: Picture): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext('2d')!;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = canvasFont(11);
  context.textBaseline = 'middle';

  const { layout, passages, selectedSpan, marquee, playhead } = picture;
  // Thin lanes are striped and named a few at a time.
  const together = Math.ceil(LINE / layout.laneHeight);
  const bands = layout.lanes
    .map((position, index) => ({ position, y: layout.yOf(index) }))
    .filter((_, index) => index % together === Math.floor(together / 2));
  const bandHeight = together * layout.laneHeight;
  const shade = (paint: string, { from, to }: Span) =>
    fill(context, paint, layout.xOf(from), 0, (to - from) * layout.pixelsPerSecond, height);

  fill(context, '#fff', 0, 0, width, height);
  for (const [index, { y }] of bands.entries())
    if (index % 2 === 1) fill(context, '#f6f2e8', 0, y - bandHeight / 2, width, bandHeight);
  for (const passage of passages) shade(CROWDED, passage);
  if (selectedSpan) shade(SELECTED, selectedSpan);

  paintMarkers(context, layout, width, height);
  paintCues(context, picture, width);
  paintHead(context, picture, width, height);
  if (marquee)
    fill(
      context,
      '#2f6fc433',
      marquee[0].x,
      marquee[0].y,
      marquee[1].x - marquee[0].x,
      marquee[1].y - marquee[0].y,
    );
  fill(context, vermilion, layout.xOf(playhead) - 1, 0, 2, height);

  fill(context, paper, 0, 0, GUTTER, height);
  fill(context, paperShade, GUTTER - 1, 0, 1, height);
  context.fillStyle = indigo;
  context.fillText(th('editor.song'), 8, (RULER + HEAD) / 2, GUTTER - 14);
  for (const { position, y } of bands) context.fillText(describeAcross(position[0]), 8, y, GUTTER - 14);
}

function fill(context: Context, paint: string, ...rectangle: [number, number, number, number]): void {
  context.fillStyle = paint;
  context.fillRect(...rectangle);
}

function paintWaveform(
  context: Context,
  layout: Picture['layout'],
  waveform: Float32Array,
  width: number,
): void {
  for (let x = GUTTER; x < width; x++) {
    const [from, to] = [x, x + 1].map((edge) =>
      Math.max(0, Math.floor(layout.timeAt(edge) * PEAKS_PER_SECOND)),
    );
    const peak =
      layout.timeAt(x) < 0
        ? 0
        : waveform.subarray(from, to + 1).reduce((most, each) => Math.max(most, each), 0);
    const reach = (peak * (HEAD - RULER - 4)) / 2;
    fill(context, '#5b8fd0', x, (RULER + HEAD) / 2 - reach, 1, 2 * reach);
  }
}

function paintHead(context: Context, { layout, waveform }: Picture, width: number, height: number): void {
  fill(context, '#e9f0fa', 0, RULER, width, HEAD - RULER);
  fill(context, indigo, 0, 0, width, RULER);

  if (waveform) paintWaveform(context, layout, waveform, width);

  const tick = TICKS.find((seconds) => seconds * layout.pixelsPerSecond >= 64) ?? 3600;
  for (
    let time = Math.max(0, tick * Math.floor(layout.timeAt(GUTTER) / tick));
    layout.xOf(time) < width;
    time += tick
  ) {
    fill(context, '#1b2a521c', layout.xOf(time), RULER, 1, height);
    fill(context, paper, layout.xOf(time), RULER - 8, 1, 8);
    context.fillText(clockTime(time, tick < 1 ? 1 : 0), layout.xOf(time) + 4, RULER / 2);
  }

  for (const x of markersIn(layout, width)) fill(context, MARKER, x - 2, RULER, 4, 6);
}

function markersIn(layout: Layout, width: number): number[] {
  return layout.show.markers.map((time) => layout.xOf(time)).filter((x) => x > 0 && x < width);
}

/** Lines down the lanes, fainter where there are so many that they would hide the cues. */
function paintMarkers(context: Context, layout: Layout, width: number, height: number): void {
  const xs = markersIn(layout, width);
  for (const x of xs)
    fill(context, MARKER + (xs.length > width / 30 ? '1c' : '60'), x - 0.5, HEAD, 1, height);
}

/** Seconds, for a usual shell. */
const NEXT_RISE = 4;

const spotOf = ({ time, position }: Cue) => `${time} ${position}`;

/** A cue is a disc of its colours at the burst, with a line back to the firing. Its name follows where there is room. */
function paintCues(context: Context, { layout, selection, ghosts = [] }: Picture, width: number): void {
  const nextInLane = new Map<number, number>();
  const isSeen = ({ x }: Point) => x > 0 && x < width + 6 * layout.pixelsPerSecond;
  const { laneHeight } = layout;
  // A whole song on a phone has a pixel a second.
  const reach = Math.min(layout.reach, 3 + layout.pixelsPerSecond);

  const cues = layout.cuesBetween(0, width + 6 * layout.pixelsPerSecond);
  const stacks = new Map<string, number>();
  for (const cue of cues) stacks.set(spotOf(cue), (stacks.get(spotOf(cue)) ?? 0) + 1);

  for (const cue of cues.toReversed()) {
    const { x, y } = layout.pointOf(cue);
    const room = (nextInLane.get(y) ?? Infinity) - x;
    if (!isSeen({ x, y }) || (room < 1 && !selection.has(cue))) continue;
    nextInLane.set(y, x);

    const rise = riseOf(cue) * layout.pixelsPerSecond;
    fill(context, `${indigoSoft}60`, x - rise, y - 0.5, rise, 1);
    paintMark(context, cue, { x, y }, reach, selection.has(cue));
    const stacked = stacks.get(spotOf(cue))!;
    const name = nameOfShell(cue) + (stacked > 1 ? ` ×${stacked}` : '');
    context.fillStyle = indigo;
    // The next cue's line back to its firing needs room too.
    const free = room - 2 * reach - 10 - NEXT_RISE * layout.pixelsPerSecond;
    if (laneHeight >= LINE && free > 20 && context.measureText(name).width < free)
      context.fillText(name, x + reach + 5, y);
  }

  context.globalAlpha = 0.6;
  for (const cue of ghosts)
    if (isSeen(layout.pointOf(cue))) paintMark(context, cue, layout.pointOf(cue), reach, true);
  context.globalAlpha = 1;
}

function paintMark(
  context: Context,
  { colors, size }: Cue,
  { x, y }: Point,
  reach: number,
  isSelected: boolean,
): void {
  const radius = reach * (0.4 + 0.12 * size);
  colors.forEach((color, index) => {
    context.fillStyle = SMOKE_COLORS[color];
    context.beginPath();
    context.moveTo(x, y);
    context.arc(
      x,
      y,
      radius,
      (2 * Math.PI * index) / colors.length,
      (2 * Math.PI * (index + 1)) / colors.length,
    );
    context.fill();
  });
  context.strokeStyle = isSelected ? indigo : `${indigo}80`;
  context.lineWidth = isSelected ? 2 : 1;
  context.beginPath();
  context.arc(x, y, radius + (isSelected ? 2 : 0), 0, 2 * Math.PI);
  context.stroke();
}
