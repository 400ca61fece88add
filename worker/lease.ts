// A worker holds its row locks on a lease. The database hangs up on a transaction that falls silent, which undoes it
// and frees its locks, so a frozen or cut-off worker blocks no one for long. A live one keeps pinging.
import type { Connection } from 'mysql2';
import type { Work } from '../server/store/store.ts';

/** Longer than the pool keeps an idle connection, and short enough for work to resume within a minute. */
export const LEASE_SECONDS = 40;
const PINGS_A_LEASE = 10;

/** `objection` is asked at each ping. If it gives an error, the transaction is undone and its connection closed. */
export async function withLease<Result>(
  { db }: Work,
  seconds: number,
  body: () => Promise<Result>,
  objection?: () => Promise<Error | null>,
): Promise<Result> {
  await renewFor(db, seconds);
  const connection: Connection = await db.client.acquireConnection();
  let [timer, isOver]: [NodeJS.Timeout | undefined, boolean] = [undefined, false];
  const stopped = new Promise<never>((_resolve, reject) => {
    timer = setInterval(
      async () => {
        connection.ping(() => undefined);
        const reason = await objection?.().catch(() => null);
        if (!reason || isOver) return;
        // The body cannot be stopped. With its connection gone it can write nothing more.
        reject(reason);
        connection.destroy();
      },
      (seconds * 1000) / PINGS_A_LEASE,
    );
  });
  try {
    return await Promise.race([body(), stopped]);
  } finally {
    isOver = true;
    clearInterval(timer);
  }
}

export async function renewFor(db: Work['db'], seconds: number): Promise<void> {
  await db.raw('SET SESSION wait_timeout = ?, net_write_timeout = ?', [seconds, seconds]);
}
