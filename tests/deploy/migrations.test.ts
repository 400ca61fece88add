import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { afterAll, expect, inject, onTestFinished, test } from 'vitest';
import { connect } from '../../server/store/database.ts';
import { migrate } from '../../server/store/migrate.ts';
import { openShell, plainly, until } from '../cli/processes.ts';
import { PASSWORD } from '../support/client.ts';
import { newDatabase } from '../support/college.ts';

const shell = openShell();
const opened = [];
afterAll(async () => {
  await shell.close();
  await Promise.all(opened.map((db) => db.destroy()));
});

async function emptyDatabase() {
  const [DATABASE_URL, PAYR_KEY] = [await newDatabase(), randomBytes(32).toString('base64')];
  opened.push(connect(DATABASE_URL));
  return {
    db: opened.at(-1),
    env: { DATABASE_URL, REDIS_URL: inject('servers').redisUrl, PAYR_KEY, PAYR_ADMIN_PASSWORD: PASSWORD },
  };
}

/** Each table's definition and number of rows. Users, and their audit entries, are the command's doing. */
async function shapeOf(db) {
  const shape = {};
  for (const row of (await db.raw('SHOW TABLES'))[0]) {
    const [table] = Object.values(row);
    const [[created]] = await db.raw('SHOW CREATE TABLE ??', [table]);
    const rows = ['users', 'passwords', 'audit_entries'].includes(table) ? [] : await db(table);
    shape[table] = [Object.values(created)[1].replace(/ AUTO_INCREMENT=\d+|`test_\w+`\./g, ''), rows.length];
  }
  return shape;
}

let whole;
async function wholeShape() {
  const { db } = await emptyDatabase();
  await migrate(db);
  return shapeOf(db);
}

test('a migration that is killed is finished by the next start', async () => {
  const { db, env } = await emptyDatabase();
  // A later migration alters the table of jobs, and waits there while the test reads it.
  const { up } = await import('../../migrations/0001-system.ts');
  await up(db);
  const holder = await db.transaction();
  onTestFinished(() => void (holder.isCompleted() || holder.commit()));
  await holder('jobs').first();
  const killed = shell.start(env, 'migrate');
  const [{ db: name }] = (await db.raw('SELECT DATABASE() AS db'))[0];
  await until(() =>
    db('information_schema.processlist').where({ db: name }).where('info', 'like', 'ALTER TABLE `jobs`%').first(),
  );
  killed.signal('SIGKILL');
  await killed.ended;
  await holder.commit();
  expect(await db('knex_migrations_lock').pluck('is_locked')).toEqual([1]);
  expect(await shell.run(env, 'serve')).toEqual(plainly('Run "payr migrate" first'));

  const payr = shell.start({ ...env, PAYR_WORKERS: '0' }, 'start');
  expect((await fetch(`${await payr.url()}/readyz`)).status).toBe(200);
  whole ??= await wholeShape();
  expect(await shapeOf(db)).toEqual(whole);
  payr.signal('SIGTERM');
});

test('every migration can be cut off after any statement, and then run again', async () => {
  const { db } = await emptyDatabase();
  const files = readdirSync('migrations').filter((name) => /^\d/.test(name));
  const { query } = db.client;
  const isChange = (sql) => !/^(select|show)/i.test(sql.trim());
  // Each try is let one new change further than the last, and then fails.
  for (const file of files) {
    const { up } = await import(`../../migrations/${file.replace('.ts', '')}.ts`);
    const done = new Set();
    for (let finished = false; !finished; ) {
      let isFirst = true;
      db.client.query = async function (connection, asked) {
        if (isChange(asked.sql) && !done.has(asked.sql)) {
          if (!isFirst) throw new Error('Cut off');
          isFirst = false;
          done.add(asked.sql);
        }
        return query.call(this, connection, asked);
      };
      finished = await up(db).then(
        () => true,
        (error) => (error.message.includes('Cut off') ? false : Promise.reject(error)),
      );
    }
    db.client.query = query;
    await up(db);
  }
  whole ??= await wholeShape();
  const { knex_migrations: _done, knex_migrations_lock: _lock, ...tables } = whole;
  // The command lists the messages after the migrations.
  expect(await shapeOf(db)).toEqual({ ...tables, messages: [tables.messages[0], 0] });
});

test('two hosts may migrate at once, and a database from a later version is refused', async () => {
  const { db, env } = await emptyDatabase();
  const ends = await Promise.all([shell.run(env, 'migrate'), shell.run(env, 'migrate')]);
  expect(ends).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(await db('users').pluck('username')).toEqual(['admin']);

  await db('knex_migrations').insert({ name: '9999-from-a-later-version', batch: 2 });
  for (const command of ['start', 'worker'])
    expect(await shell.run(env, command)).toEqual(plainly('newer than this program.*9999'));
});
