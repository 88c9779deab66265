import { Keyboard } from '../../client/xr/keyboard.ts';
import { MENU_PIXELS, METRES_PER_PIXEL, STATUS_HEIGHT } from '../../client/xr/menu-measures.ts';
import { MENU_ROWS, menuRows } from '../../client/xr/menu-rows.ts';
import { heightOfRows, layOut } from '../../client/xr/widgets.ts';
import { orderOf } from '../../shared/sky/order.ts';

// Places on the wrist menu, in metres to the right of its foot and above it.

export function buttonOnMenu(label: string): [number, number] {
  const chat = new Keyboard({ text: '', action: 'chat.send' });
  const state = { choice: orderOf('dragon'), volume: 1, together: {}, chat };
  const { x, y, width, height } = ['fireworks', 'place', 'chat']
    .flatMap((tab) => layOut(menuRows({ ...state, tab }, {}), MENU_PIXELS))
    .find(({ widget }) => widget.label === label);
  const up = STATUS_HEIGHT + (heightOfRows(MENU_ROWS) - y - height / 2) * METRES_PER_PIXEL;
  return [(x + width / 2 - MENU_PIXELS / 2) * METRES_PER_PIXEL, up];
}

/** By its row from the top, and its share of the way across. */
export function cellOnMenu(row: number, across: number): [number, number] {
  const up = STATUS_HEIGHT + (heightOfRows(MENU_ROWS) - heightOfRows(row + 0.5)) * METRES_PER_PIXEL;
  return [(across - 0.5) * MENU_PIXELS * METRES_PER_PIXEL, up];
}
