// A payment's id is its run, its slice and its place in the slice. So a run's rows lie together and can be read or
// cleared as one range, and a slice that is stored twice collides with itself.
const PER_RUN = 1_000_000_000;
const PER_SLICE = 1_000_000;
export const MOST_SLICES = PER_RUN / PER_SLICE;

export const paymentId = (run: string, slice: number, place: number): string =>
  String(Number(run) * PER_RUN + slice * PER_SLICE + place);

/** The first and last ids that a run's payments can have. */
export const idRange = (run: string): [number, number] => [Number(run) * PER_RUN, (Number(run) + 1) * PER_RUN - 1];
