// Ways to stop or fail a job at an exact write, from inside the database, so that the product needs no hooks for tests.
import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for a condition, and gives its value. The test's own timeout is the only deadline. */
export async function until(condition) {
  for (;;) {
    const value = await condition();
    if (value) return value;
    await sleep(25);
  }
}

let count = 0;

async function addTrigger(db, event, when, statement) {
  const name = `trap_${++count}`;
  await db.raw(`CREATE TRIGGER ${name} BEFORE ${event} FOR EACH ROW IF ${when} THEN ${statement(name)} END IF`);
  return name;
}

/** Holds up whoever makes a write, such as `INSERT ON postings`, in the middle of its transaction. */
export async function setTrap({ store: { db } }, event, when = 'TRUE') {
  const lockOf = (name) => `CONCAT(DATABASE(), '${name}')`;
  const name = await addTrigger(
    db,
    event,
    when,
    (own) => `DO GET_LOCK(${lockOf(own)}, 600); DO RELEASE_LOCK(${lockOf(own)});`,
  );
  const holder = await db.client.acquireConnection();
  await db.raw(`DO GET_LOCK(${lockOf(name)}, 0)`).connection(holder);
  return {
    sprung: () =>
      until(() => db('information_schema.processlist').whereRaw("db = DATABASE() AND state = 'User lock'").first('id')),
    async release() {
      holder.destroy();
      await db.client.releaseConnection(holder);
    },
  };
}

/** Makes a write fail with a text, until the function that it returns is called. */
export async function breakWrite({ store: { db } }, event, when, text) {
  const name = await addTrigger(db, event, when, () => `SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = '${text}';`);
  return () => db.raw(`DROP TRIGGER ${name}`);
}

/** Waits until some transaction of this college is waiting for a row that another holds. */
export const someoneWaits = ({ store: { db } }) =>
  until(async () => {
    // The server refreshes this view only when it has not been read for a tenth of a second.
    await sleep(150);
    return db('information_schema.innodb_trx')
      .join('information_schema.processlist', 'id', 'trx_mysql_thread_id')
      .whereRaw("db = DATABASE() AND trx_state = 'LOCK WAIT'")
      .first('id');
  });
