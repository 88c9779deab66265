import '../base/text/other-pages.ts';
/** A button of a panel, or with no `act` a line of text. */
export interface Widget {
  readonly label: string;
  /** Its share of the row's width; 1 unless given. */
  readonly span?: number;
  readonly isOn?: boolean;
  readonly isPrimary?: boolean;
  /** Its label fills the row's height, as a code or a countdown does. */
  readonly isLarge?: boolean;
  /** A count that shows at its corner, unless it is 0. */
  readonly badge?: number;
  /** Its label is running text of one line or two, set from the left. */
  readonly isProse?: boolean;
  /** A CSS colour, shown beside the label. */
  readonly dye?: string;
  act?(): void;
}

export type Rows = readonly (readonly Widget[])[];

/** In pixels, with y down. */
export interface Placed {
  readonly widget: Widget;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const ROW_PIXELS = 54;
const GAP = 6;

export function heightOfRows(count: number): number {
  return count * ROW_PIXELS + GAP;
}

export function layOut(rows: Rows, width: number): Placed[] {
  return rows.flatMap((row, index) => {
    const unit = (width - GAP) / row.reduce((sum, { span = 1 }) => sum + span, 0);
    let left = GAP;
    return row.map((widget) => {
      const x = left;
      left += unit * (widget.span ?? 1);
      return { widget, x, y: GAP + index * ROW_PIXELS, width: left - x - GAP, height: ROW_PIXELS - GAP };
    });
  });
}
