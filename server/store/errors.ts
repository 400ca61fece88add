// The expected ways in which a request can fail, other than a refused edit.

export class NotFound extends Error {}
/** Someone else changed the record first. */
export class Conflict extends Error {}
/** The request itself is malformed, such as a filter on a field that does not exist. */
export class BadRequest extends Error {}
export class Forbidden extends Error {}
export class TooManyTries extends Error {
  constructor(readonly waitSeconds: number) {
    const minutes = Math.ceil(waitSeconds / 60);
    super(`There have been too many wrong passwords. Try again in ${minutes} minute${minutes === 1 ? '' : 's'}.`);
  }
}

/** Something that the operator must put right. It is printed as one line, with no stack. */
export class SetupError extends Error {}

/** The number of a database error, if it is one. */
export const errnoOf = (error: unknown): number | undefined => (error as { errno?: number } | null)?.errno;

/** Database errors quote bound values, so only these parts of an error are ever logged. */
export function loggable(error: unknown): { name: string; code?: string; message?: string; stack?: string } {
  if (!(error instanceof Error)) return { name: 'Error' };
  const { code, sql, sqlState } = error as { code?: string; sql?: string; sqlState?: string };
  const stack = error.stack
    ?.split('\n')
    .filter((line) => /^\s+at /.test(line))
    .join('\n');
  return {
    name: error.name,
    code,
    message:
      sql || sqlState || errnoOf(error) || / - /.test(error.message)
        ? undefined
        : error.message.replace(/\d[\d -]{2,}\d/g, '####'),
    stack,
  };
}
