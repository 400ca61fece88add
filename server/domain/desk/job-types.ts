import type { JobType } from '../declare/job-type.ts';

// Job types import screens, and the screens about jobs need the types. The registry hands them over, to avoid the circle.
const byType = new Map<string, JobType>();

export function listJobTypes(types: readonly JobType[]): void {
  for (const one of types) byType.set(one.type, one);
}

export const jobTypeNamed = (type: string): JobType | undefined => byType.get(type);
