/**
 * The same event in a wind that lands every dragon within seconds, so that it costs a tenth as much to fly. Queues go by
 * burn times and not by flights, so it is for the tests that fill a sky and look at no path.
 */
export function withDowndraught(event) {
  return { ...event, wind: { mean: { ...event.wind.mean, y: -15 }, shear: 0, gustiness: 0 } };
}
