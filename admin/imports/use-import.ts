import { useRef, useState } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { type ImportOptions, type ImportResult, MOST_BYTES, TOO_LARGE } from '../../server/domain/import/outcome.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { call } from '../api/request.ts';
import { type FollowedJob, useJob } from '../common/use-job.ts';

export type Choices = Partial<Omit<ImportOptions, 'resource' | 'dryRun'>>;

export interface Importing {
  file: File | undefined;
  choices: Choices;
  /** Of the latest check, or of the import once it is made. */
  result: ImportResult | undefined;
  job: FollowedJob;
  /** Each of these checks the file again. */
  take(file: File): void;
  choose(changes: Choices): void;
  commit(): void;
}

function addressOf(options: Partial<ImportOptions>): string {
  const given = Object.entries(options).filter(([, value]) => value);
  return `imports?${new URLSearchParams(given.map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]))}`;
}

/** The server keeps no upload, so the file is held here and sent with each check, and then with the import. */
export function useImport({ resource }: Screen, initial: Choices): Importing {
  const [state, setState] = useState<Pick<Importing, 'choices'> & Partial<Importing>>({ choices: initial });
  const [job, held] = [useJob(), useRef<Promise<ArrayBuffer>>(undefined)];
  const { file, choices, result } = state;

  async function send(next: File | undefined, options: Choices, dryRun: boolean): Promise<void> {
    setState({ file: next, choices: options, result: next === file ? result : undefined });
    if (!next) return;
    const ask = async (): Promise<Job> => {
      if (next.size > MOST_BYTES) throw new Error(TOO_LARGE);
      // Read once, so that what is imported is what was checked, even if the file is saved again meanwhile.
      if (next !== file) held.current = next.arrayBuffer();
      return call<Job>('POST', addressOf({ ...options, resource, dryRun }), new Blob([(await held.current) ?? '']));
    };
    const ended = await job.follow(ask());
    setState({ file: next, choices: options, result: ended?.result as ImportResult | undefined });
  }
  return {
    ...{ file, choices, result, job },
    take: (next) => void send(next, { ...choices, sheet: null }, true),
    choose: (changes) => void send(file, { ...choices, ...changes }, true),
    commit: () => void send(file, choices, false),
  };
}
