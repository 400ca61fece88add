import { loggable } from '../server/store/errors.ts';
import { log } from '../server/store/log.ts';

/** Does a chore now, and again a while after each time that it ends. Returns the way to stop. */
export function every(ms: number, name: string, chore: () => Promise<unknown>): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void>;
  const run = async (): Promise<void> => {
    await chore().catch((error) => log.warn({ error: loggable(error) }, `${name} could not run`));
    timer = setTimeout(() => (running = run()), ms);
  };
  running = run();
  return async () => {
    await running;
    clearTimeout(timer);
  };
}
