import { createStore } from 'zustand/vanilla';
import { clamp } from '../../../../shared/math/scalar.ts';
import {
  type Cue,
  EMPTY_SHOW,
  type Position,
  SHOW_LIMITS,
  type Show,
  cueOf,
  showOf,
} from '../../../../shared/show/show.ts';

export interface DraftState {
  readonly show: Show;
  /** Cues of `show`. A cue is never changed, only replaced. */
  readonly selection: ReadonlySet<Cue>;
  /** What a new cue is like. */
  readonly brush: Cue;
  readonly past: readonly Snapshot[];
  readonly future: readonly Snapshot[];
}

/** Seconds of show time. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

type Snapshot = Pick<DraftState, 'show' | 'selection'>;

const DEEPEST_UNDO = 200;

/** Seconds within which a marker is taken to be the one meant. */
const SAME_MARKER = 0.05;

/** These are always offered. */
const USUAL_LANES: readonly Position[] = [-60, -30, 0, 30, 60].map((x) => [x, 0, 0]);

/** One for all drafts, so that cues can be copied from one number to another. */
let clipboard: readonly Cue[] = [];

const lanesByShow = new WeakMap<Show, Map<string, Position>>();

/** A lane for each position, from left to right, by `position.join()`. */
export function lanesOf(show: Show): ReadonlyMap<string, Position> {
  if (!lanesByShow.has(show)) {
    const distinct = new Map(
      [...USUAL_LANES, ...show.cues.map(({ position }) => position)].map((position) => [
        position.join(),
        position,
      ]),
    );
    lanesByShow.set(
      show,
      new Map([...distinct].toSorted(([, a], [, b]) => a[0] - b[0] || a[2] - b[2] || a[1] - b[1])),
    );
  }
  return lanesByShow.get(show)!;
}

/** A show being edited, with its history. */
export class Draft {
  readonly store = createStore<DraftState>(() => ({
    show: EMPTY_SHOW,
    selection: new Set(),
    brush: cueOf(0, 'dragon'),
    past: [],
    future: [],
  }));
  readonly #onFull: () => void;

  /** `onFull` is called in place of an edit that would pass the limit on cues or markers. */
  constructor(onFull: () => void) {
    this.#onFull = onFull;
  }

  get show(): Show {
    return this.store.getState().show;
  }

  /** By time. */
  get selected(): Cue[] {
    const { show, selection } = this.store.getState();
    return show.cues.filter((cue) => selection.has(cue));
  }

  /** From the first selected cue to the last, if they burst at different times. */
  get passage(): Span | undefined {
    const { selected } = this;
    const [from, to] = [selected[0]?.time, selected.at(-1)?.time];
    return to !== undefined && to > from ? { from, to } : undefined;
  }

  /** Takes a show from elsewhere. The history goes, or an undo would overwrite another editor's work unannounced. */
  reset(show: Show): void {
    this.store.setState({ show, selection: new Set(), past: [], future: [] });
  }

  /** As one step that can be undone. */
  replace(show: Show, selection: Iterable<Cue> = []): void {
    if (show.cues.length > SHOW_LIMITS.cues) return this.#onFull();
    this.store.setState((now) => ({
      show,
      selection: new Set(selection),
      past: [...now.past, snapshotOf(now)].slice(-DEEPEST_UNDO),
      future: [],
    }));
  }

  /** Takes another show's cues. Markers belong to the music, so these stay unless `prefersTheirs` and it has some. */
  replaceCues({ cues, markers }: Show, { prefersTheirs = false } = {}): void {
    const own = this.show.markers;
    this.replace({
      cues,
      markers: own.length === 0 || (prefersTheirs && markers.length > 0) ? markers : own,
    });
  }

  /** Takes another show's cues for those that burst from `from` to `to`, and selects them. */
  replacePassage({ from, to }: Span, { cues }: Show): void {
    const isWithin = ({ time }: Cue) => time >= from && time <= to;
    this.#swap(this.show.cues.filter(isWithin), cues.filter(isWithin));
  }

  /** Adds cues, and selects them. */
  insert(cues: readonly Cue[]): void {
    this.#swap([], cues);
  }

  /** Puts another show's cues and markers among these, as one step, and selects them. */
  merge({ cues, markers }: Show): void {
    const all = showOf([...this.show.cues, ...cues], [...this.show.markers, ...markers]);
    if (all.markers.length > SHOW_LIMITS.markers) return this.#onFull();
    this.replace(all, this.show.cues.length > 0 ? cues : []);
  }

  undo(): void {
    const now = this.store.getState();
    if (now.past.length > 0)
      this.store.setState({
        ...now.past.at(-1),
        past: now.past.slice(0, -1),
        future: [...now.future, snapshotOf(now)],
      });
  }

  redo(): void {
    const now = this.store.getState();
    if (now.future.length > 0)
      this.store.setState({
        ...now.future.at(-1),
        future: now.future.slice(0, -1),
        past: [...now.past, snapshotOf(now)],
      });
  }

  select(cues: Iterable<Cue>): void {
    this.store.setState({ selection: new Set(cues) });
  }

  /** The cue after the selection, or before it. With `adds`, the others stay selected. */
  selectNeighbour(step: 1 | -1, { adds = false } = {}): Cue | undefined {
    const { cues } = this.show;
    const from = this.selected.at(step > 0 ? -1 : 0);
    const cue = from ? (cues[cues.indexOf(from) + step] ?? from) : cues.at(step > 0 ? 0 : -1);
    this.select([...(adds ? this.selected : []), ...(cue ? [cue] : [])]);
    return cue;
  }

  add(time: number, position = this.store.getState().brush.position): void {
    this.#swap([], [{ ...this.store.getState().brush, time, position }]);
  }

  /** Changes each selected cue, and makes the brush like the first. */
  revise(revision: (cue: Cue) => Partial<Cue>): void {
    this.expand((cue) => [{ ...cue, ...revision(cue) }]);
    const { brush } = this.store.getState();
    this.store.setState({ brush: this.selected[0] ?? { ...brush, ...revision(brush) } });
  }

  /** Puts what `grow` makes of it in the place of each selected cue. */
  expand(grow: (cue: Cue) => Cue[]): void {
    const { selected } = this;
    if (selected.length > 0) this.#swap(selected, selected.flatMap(grow));
  }

  /** By seconds and by lanes, as far as all of the selection can go, so that it keeps its shape. */
  moved(seconds: number, lanes: number): Cue[] {
    const { selected } = this;
    if (selected.length === 0) return [];
    const places = [...lanesOf(this.show).values()];
    const indexes = new Map([...lanesOf(this.show).keys()].map((key, index) => [key, index]));
    const used = [...new Set(selected.map(({ position }) => indexes.get(position.join())!))];

    const later = clamp(seconds, -selected[0].time, SHOW_LIMITS.seconds - selected[selected.length - 1].time);
    const lower = clamp(lanes, -Math.min(...used), places.length - 1 - Math.max(...used));
    return selected.map((cue) => ({
      ...cue,
      time: cue.time + later,
      position: places[indexes.get(cue.position.join())! + lower],
    }));
  }

  move(seconds: number, lanes: number, { copies = false } = {}): void {
    if (this.selected.length > 0) this.#swap(copies ? [] : this.selected, this.moved(seconds, lanes));
  }

  remove(): void {
    this.expand(() => []);
  }

  copy(): void {
    if (this.selected.length > 0) clipboard = this.selected;
  }

  /** With the first of them at `time`. */
  paste(time: number): void {
    const [first] = clipboard;
    if (first)
      this.#swap(
        [],
        clipboard.map((cue) => ({ ...cue, time: time + cue.time - first.time })),
      );
  }

  toggleMarker(time: number, within = SAME_MARKER): void {
    const { cues, markers } = this.show;
    const others = markers.filter((marker) => Math.abs(marker - time) > within);
    if (others.length === SHOW_LIMITS.markers) return;
    this.replace(
      showOf(
        cues,
        others.length < markers.length ? others : [...markers, clamp(time, 0, SHOW_LIMITS.seconds)],
      ),
      this.selected,
    );
  }

  #swap(out: readonly Cue[], into: readonly Cue[]): void {
    const gone = new Set(out);
    const added = into.map((cue) => cueOf(clamp(cue.time, 0, SHOW_LIMITS.seconds), cue.effect, cue));
    this.replace(
      showOf([...this.show.cues.filter((cue) => !gone.has(cue)), ...added], this.show.markers),
      added,
    );
  }
}

function snapshotOf({ show, selection }: DraftState): Snapshot {
  return { show, selection };
}
