import type { Cue } from '../../../../shared/show/show.ts';
import type { EditorSession } from './editor-session.ts';
import { HEAD, type Layout, MARK, type Point } from './layout.ts';
import type { Picture } from './paint-timeline.ts';

/** A drag under way. */
export interface Gesture {
  /** Gives what to draw meanwhile. */
  move(to: Point, layout: Layout): Pick<Picture, 'ghosts' | 'marquee'>;
  end(to: Point, layout: Layout, copies: boolean): void;
}

/** Pixels. A shorter drag is a click. */
const SLOP = 4;

/** `adds` is a press with Shift or Ctrl. */
export function beginGesture(
  { draft, playhead }: EditorSession,
  from: Point,
  start: Layout,
  adds: boolean,
  snaps: boolean,
): Gesture {
  if (from.y < HEAD) {
    const scrub = (to: Point, layout: Layout) => playhead.seek(layout.timeAt(to.x));
    scrub(from, start);
    return { move: (to, layout) => (scrub(to, layout), {}), end: scrub };
  }

  const { selection } = draft.store.getState();
  const distanceTo = (cue: Cue) => Math.hypot(start.pointOf(cue).x - from.x, start.pointOf(cue).y - from.y);
  const under = start.cuesIn(from, from).toSorted((a, b) => distanceTo(a) - distanceTo(b));
  const held: Cue | undefined = under.find((cue) => selection.has(cue)) ?? under[0];
  if (!held) {
    const end = (to: Point, layout: Layout) =>
      draft.select([...(adds ? selection : []), ...layout.cuesIn(from, to)]);
    return { move: (to) => ({ marquee: [from, to] }), end };
  }

  // The shells of a fan lie on one spot, and are taken together.
  const stack = under.filter(
    ({ time, position }) => time === held.time && position.join() === held.position.join(),
  );
  if (!selection.has(held)) draft.select([...(adds ? selection : []), ...stack]);
  const grip = start.timeAt(from.x) - held.time;
  const isClick = (to: Point) => Math.hypot(to.x - from.x, to.y - from.y) < SLOP;
  const shift = (to: Point, layout: Layout): [number, number] => {
    const seconds =
      Math.abs(to.x - from.x) < SLOP ? 0 : layout.snap(layout.timeAt(to.x) - grip, snaps) - held.time;
    // Lanes may be a pixel or two apart, and a drag along one is never quite level.
    return [seconds, Math.abs(to.y - from.y) < MARK ? 0 : Math.round((to.y - from.y) / layout.laneHeight)];
  };

  return {
    move: (to, layout) => (isClick(to) ? {} : { ghosts: draft.moved(...shift(to, layout)) }),
    end(to, layout, copies) {
      if (!isClick(to)) draft.move(...shift(to, layout), { copies });
      else if (selection.has(held))
        draft.select(adds ? [...selection].filter((cue) => !stack.includes(cue)) : stack);
    },
  };
}

export function doubleClick({ draft }: EditorSession, at: Point, layout: Layout, snaps: boolean): void {
  const lane = layout.lanes[layout.laneAt(at.y)];
  if (at.y < HEAD) draft.toggleMarker(layout.timeAt(at.x), (MARK - 3) / layout.pixelsPerSecond);
  else if (lane && layout.cuesIn(at, at).length === 0)
    draft.add(layout.snap(layout.timeAt(at.x), snaps), lane);
}
