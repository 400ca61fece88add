// A reduction refunded for an earlier year corrects that year's grosses, and no tax.
import type { Posting } from '../screens/history/payments.ts';
import { nearestInQuarter, yearOf } from '../values/calendar.ts';
import { groupBy } from '../values/collections.ts';
import { negate } from '../values/decimal.ts';
import { GROSS_NAMES, limit, noGrosses, reductionsIn } from './grosses.ts';
import { emptyPosting } from './posting.ts';
import type { Setting } from './setting.ts';

/** An entry's grosses belong to one quarter, so each earlier quarter that its lines name gets an entry of its own. */
export function earlierYearEntries(setting: Setting, entry: Posting): Posting[] {
  const earlier = entry.deductions.filter((line) => line.type === 'R' && line.year < yearOf(entry.postingDate));
  return [...groupBy(earlier, (line) => line.year * 4 + line.quarter).values()].flatMap((lines) => {
    const { year, quarter } = lines[0] ?? setting;
    const { fwt, oasi, medicare } = reductionsIn(lines, year, setting.tables);
    const grosses = limit(
      { ...noGrosses(), fwtGross: negate(fwt), oasiGross: negate(oasi), medicareGross: negate(medicare) },
      year,
      setting,
    );
    if (GROSS_NAMES.every((name) => grosses[name] === 0)) return [];
    return { ...emptyPosting(setting), ...grosses, postingDate: nearestInQuarter(entry.postingDate, year, quarter) };
  });
}
