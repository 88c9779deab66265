import { Counter, Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';

/** What `GET /metrics` gives. `docs/deployment.md` lists it. No label names an event, since a code is a way in. */
export const metrics = new Registry();

collectDefaultMetrics({ register: metrics, eventLoopMonitoringPrecision: 5 });

const registers = [metrics];
const gauge = (name: string, help: string) => new Gauge({ name: `enryu_${name}`, help, registers });
const counter = (name: string, help: string, ...labelNames: string[]) =>
  new Counter({ name: `enryu_${name}_total`, help, labelNames, registers });

export const meters = {
  connections: gauge('connections', 'Open connections of guests.'),
  rooms: gauge('rooms', 'Open rooms.'),
  eventsLed: gauge('events_led', 'Events with guests whose log this process orders.'),
  joins: counter('joins', 'Requests to join, by HTTP status.', 'status'),
  drops: counter('drops', 'Connections that the server cut.', 'reason'),
  launches: counter('guest_launches', "Guests' orders that were settled.", 'outcome'),
  sentBytes: counter('sent_bytes', 'Bytes of room messages.'),
  writeFailures: counter('write_failures', 'Writes that the database did not take.'),
  queueWait: new Histogram({
    name: 'enryu_queue_wait_seconds',
    help: "From a guest's order to its firing.",
    buckets: [1, 5, 15, 30, 60, 180, 600],
    labelNames: ['queue'],
    registers,
  }),
};
