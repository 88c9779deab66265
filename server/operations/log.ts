import { pino } from 'pino';

/** One JSON object a line, on stderr. Nothing that a guest or a host typed, and no secret, is put in it. */
export const log = pino(
  {
    level: 'warn',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  process.stderr,
);
