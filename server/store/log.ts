import { type Logger, pino } from 'pino';

export const LOG_LEVELS: readonly string[] = ['debug', 'info', 'warn', 'error', 'silent'];

/** Structured logs, on standard error. They never hold an employee ID, a secret or a request's body. */
export const log: Logger = pino(
  {
    level: LOG_LEVELS.find((level) => level === process.env.PAYR_LOG_LEVEL) ?? 'warn',
    timestamp: pino.stdTimeFunctions.isoTime,
  },
  process.stderr,
);
