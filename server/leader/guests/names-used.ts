import type { Chat } from './chat.ts';
import type { GuestOrders } from './guest-orders.ts';

/** For each guest with a waiting or recent order or a line of chat, the names that they gave with those. */
export function namesUsed(orders: GuestOrders, chat: Chat): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const ofOrders = orders.recent().map(({ guest, order }) => ({ guest, name: order.name }));
  for (const { guest, name } of [...ofOrders, ...chat.shown, ...chat.held]) {
    if (!names.has(guest)) names.set(guest, []);
    if (name) names.get(guest)!.push(name);
  }
  return names;
}
