import type { ErrorRequestHandler } from 'express';
import { FATAL, type Finding, Refusal, refusal } from '../domain/declare/edit.ts';
import { WELL_FORMED } from '../domain/declare/general-edits.ts';
import { BadRequest, Conflict, errnoOf, Forbidden, loggable, NotFound, TooManyTries } from '../store/errors.ts';
import { log } from '../store/log.ts';

export class NotSignedIn extends Error {}

export const BODY_LIMIT = '2mb';
const OUT_OF_RANGE = [1264, 1406];

const STATUSES = [
  [BadRequest, 400],
  [NotSignedIn, 401],
  [Forbidden, 403],
  [NotFound, 404],
  [Conflict, 409],
  [TooManyTries, 429],
] as const;

function refusalBody({ message, findings }: Refusal): {
  message: string;
  errors: Record<string, string>;
  findings: Finding[];
} {
  const fatal = findings.filter((one) => one.severity >= FATAL);
  return { message, errors: Object.fromEntries(fatal.toReversed().map((one) => [one.path, one.message])), findings };
}

function answerTo(error: unknown): [number, object] | null {
  if (error instanceof Refusal) return [422, refusalBody(error)];
  if (OUT_OF_RANGE.includes(errnoOf(error) ?? 0))
    return answerTo(
      refusal(
        WELL_FORMED,
        '',
        'A figure worked out from this entry is too large to store. Check the dates, rates and percents.',
      ),
    );
  for (const [kind, status] of STATUSES) if (error instanceof kind) return [status, { message: error.message }];
  const { status = 500 } = error as { status?: number };
  if (status === 413)
    return [
      413,
      { message: `The request is larger than ${BODY_LIMIT.toUpperCase()}. Send many records as an import instead.` },
    ];
  return status >= 400 && status < 500
    ? [status, { message: 'The request could not be read. Send well-formed JSON in UTF-8, to a well-formed address.' }]
    : null;
}

export const answerErrors: ErrorRequestHandler = (error, _request, response, _next) => {
  const answer = answerTo(error);
  const { requestId } = response.locals;
  if (!answer) log.error({ requestId, error: loggable(error) }, 'A request failed');
  const [status, body] = answer ?? [
    500,
    { message: `Something went wrong, and nothing was saved. Give support this request id: ${requestId}.` },
  ];
  if (response.headersSent) return void response.destroy();
  if (error instanceof TooManyTries) response.set('Retry-After', String(error.waitSeconds));
  for (const header of ['Content-Disposition', 'Content-Length']) response.removeHeader(header);
  response.status(status).type('json').json(body);
};
