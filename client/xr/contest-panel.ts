import type { Vector3 } from 'three';
import { t } from '../base/text/language.ts';
import { type Contestant, contestantOf, resultsAt } from '../guest/contestant.ts';
import type { EventConnection } from '../network/connection.ts';
import { Panel } from './panel.ts';
import type { Targets } from './targets.ts';
import type { Rows } from './widgets.ts';

/** Metres ahead of the guest, and from their eyes down to its foot. It hangs just under a notice of two lines. */
const DISTANCE = 2;
const DROP = 0.76;

const ROWS = 4;

/** A contest's ballot, and then its first three, hung before the guest so that they need no menu to vote. */
export class ContestPanel {
  readonly #panel = new Panel(600, ROWS, 0.0024, { fitsRows: true });
  readonly mesh = this.#panel.mesh;
  readonly #connection: EventConnection;
  readonly #contestant: Contestant;

  constructor(connection: EventConnection, targets: Targets) {
    this.#connection = connection;
    this.#contestant = contestantOf(connection);
    this.mesh.visible = false;
    // The mortar may stand before it.
    this.mesh.pointerEventsOrder = 1;
    this.#panel.drawInFront(true);
    targets.add(this.#panel);
  }

  show(): void {
    const rows = this.#ballotRows() ?? this.#resultRows();
    this.mesh.visible = rows !== undefined;
    if (rows) this.#panel.show(rows);
  }

  place(head: Vector3, yaw: number): void {
    this.mesh.position.setFromCylindricalCoords(DISTANCE, yaw + Math.PI, -DROP).add(head);
    this.mesh.rotation.y = yaw;
    this.mesh.updateMatrixWorld();
    this.#panel.rest();
  }

  dispose(): void {
    this.#panel.dispose();
  }

  #ballotRows(): Rows | undefined {
    const { ballot } = this.#contestant;
    if (!ballot) return undefined;
    const buttons = ballot.scores.map((score) => ({
      label: ballot.isMark ? String(score) : '★'.repeat(score),
      isOn: score === ballot.chosen,
      act: () => void this.#contestant.vote(ballot, score),
    }));
    return [[{ label: ballot.status }], ...(buttons.length > 0 ? [buttons] : [])];
  }

  #resultRows(): Rows | undefined {
    const { info } = this.#connection;
    if (info.contest?.round?.kind !== 'winner') return undefined;
    const placings = resultsAt(info, this.#connection.now()).slice(0, ROWS - 1);
    return [
      [{ label: t('contest.results') }],
      ...placings.map(({ rank, place, title, score, isRevealed }) => [
        { label: String(rank) },
        { label: isRevealed ? title || t('contest.entry', { place }) : '…', span: 6 },
        { label: isRevealed ? score.toFixed(1) : '' },
      ]),
    ];
  }
}
