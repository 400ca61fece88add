// Limits guesses at a password. The counts are in the database, by its clock, so every server shares them.
import { type Database, inTransaction } from './database.ts';
import { TooManyTries } from './errors.ts';
import { digest } from './passwords.ts';

const WINDOW_MINUTES = 15;
/** A whole office may share an address. */
const MOST_TRIES = { address: 100, username: 10 } as const;

type Source = Record<keyof typeof MOST_TRIES, string>;

const rowOf = (kind: keyof Source, value: string): { source_hash: string } => ({
  source_hash: digest(`${kind} ${value}`),
});

/** A try is counted before its password is checked, so that many sent at once cannot pass the limit. */
export async function countTry(db: Database, source: Source): Promise<void> {
  await inTransaction(db, (trx) => trx('sign_in_tries').whereRaw('ends_at <= NOW(3)').delete());
  await inTransaction(db, async (trx) => {
    for (const kind of ['address', 'username'] as const) {
      const row = rowOf(kind, source[kind]);
      await trx('sign_in_tries')
        .insert({ ...row, tries: 1, ends_at: trx.raw('NOW(3) + INTERVAL ? MINUTE', [WINDOW_MINUTES]) })
        .onConflict('source_hash')
        .merge({ tries: trx.raw('tries + 1') });
      const { tries, seconds } = await trx('sign_in_tries')
        .where(row)
        .first('tries', trx.raw('TIMESTAMPDIFF(SECOND, NOW(3), ends_at) + 1 AS seconds'));
      if (tries > MOST_TRIES[kind]) throw new TooManyTries(Math.max(1, Number(seconds)));
    }
  });
}

export async function forgetTries(db: Database, username: string): Promise<void> {
  await db('sign_in_tries').where(rowOf('username', username)).delete();
}

/** The password was right. The address's other tries still count, or one good account would hide many guesses. */
export const forgiveTry = (db: Database, { username, address }: Source): Promise<void> =>
  inTransaction(db, async (trx) => {
    await trx('sign_in_tries').where(rowOf('address', address)).decrement('tries');
    await forgetTries(trx, username);
  });
