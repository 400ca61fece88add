// Connects to MySQL or MariaDB so that dates stay text, nothing is clamped, and reads see what is committed.
import knex, { type Knex } from 'knex';
import { type Connection, type QueryResult, raw, type SslOptions } from 'mysql2';
import { errnoOf, SetupError } from './errors.ts';

export type Database = Knex;

const SESSION = [
  'SET NAMES utf8mb4 COLLATE utf8mb4_unicode_ci',
  "SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,ONLY_FULL_GROUP_BY,NO_ZERO_DATE,NO_ZERO_IN_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION'",
  'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
];

const MALFORMED =
  'DATABASE_URL must look like mysql://user:password@host:3306/database, with special characters escaped.';

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new SetupError(MALFORMED);
  }
}

/** An option that is not understood is refused, since one meant to ask for TLS would leave the line open. */
function tlsOf({ searchParams, hostname }: URL): SslOptions | undefined {
  for (const [name, value] of searchParams)
    if (name !== 'socket' && !(name === 'ssl' && ['true', 'false'].includes(value)))
      throw new SetupError('The options of DATABASE_URL are ssl=true, ssl=false and socket=<path>.');
  if (searchParams.get('ssl') !== 'true') return undefined;
  // Given an IP address, the driver would check the certificate against "localhost".
  if (/^(\[|[\d.]+$)/.test(hostname))
    throw new SetupError('With ssl=true, DATABASE_URL must give the host by the name on its certificate.');
  return { rejectUnauthorized: true, verifyIdentity: true };
}

function connectionOf(address: string): Knex.MySql2ConnectionConfig {
  const url = URL.parse(address);
  if (!url || !['mysql:', 'mariadb:'].includes(url.protocol) || url.pathname.length < 2) {
    throw new SetupError(MALFORMED);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    socketPath: url.searchParams.get('socket') ?? undefined,
    user: decoded(url.username),
    password: decoded(url.password),
    database: decoded(url.pathname.slice(1)),
    ssl: tlsOf(url) as Knex.MySql2ConnectionConfig['ssl'],
    charset: 'utf8mb4',
    dateStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    connectTimeout: 5000,
  };
}

const run = (connection: Connection, sql: string, values?: unknown[]): Promise<QueryResult> =>
  new Promise((resolve, reject) => {
    connection.query(sql, values, (error, result) => (error ? reject(error) : resolve(result)));
  });

export function connect(address: string): Database {
  const silent = (): void => undefined;
  return knex({
    client: 'mysql2',
    connection: connectionOf(address),
    compileSqlOnError: false,
    log: { warn: silent, error: silent, deprecate: silent, debug: silent },
    pool: {
      min: 0,
      max: 16,
      afterCreate(connection: Connection, done: (error: unknown, connection: Connection) => void): void {
        Promise.all(SESSION.map((sql) => run(connection, sql))).then(
          () => done(null, connection),
          (error) => done(error, connection),
        );
      },
    },
  });
}

/** Runs finished SQL, without knex or mysql2 searching through it. */
export async function execute(db: Database, sql: string): Promise<QueryResult> {
  const connection: Connection = await db.client.acquireConnection();
  try {
    return await run(connection, '?', [raw(sql)]);
  } finally {
    await db.client.releaseConnection(connection);
  }
}

/** Deadlock, lock wait, a changed row, and a key that a rival took first: the edits decide on the next try. */
const TRY_AGAIN = [1213, 1205, 1020, 1062];
const MOST_TRIES = 4;

export async function inTransaction<Result>(
  db: Database,
  body: (trx: Knex.Transaction) => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await db.transaction(body);
    } catch (error) {
      if (tries === MOST_TRIES || !TRY_AGAIN.includes(errnoOf(error) ?? 0)) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 25 * tries));
    }
  }
}

/** An ISO instant as DATETIME takes it. */
export const toDatetime = (instant: string): string => instant.slice(0, 23).replace('T', ' ');
export const fromDatetime = (text: string): string => new Date(`${text.replace(' ', 'T')}Z`).toISOString();
export const datetimeNow = (): string => toDatetime(new Date().toISOString());
export const minutesAgo = (minutes: number): string =>
  toDatetime(new Date(Date.now() - minutes * 60_000).toISOString());
