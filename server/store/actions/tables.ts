import { encode } from '../../domain/declare/schema.ts';
import { generatePayPeriods, holidays, payPeriods } from '../../domain/screens/tables/calendar-tables.ts';
import { copyTaxYear, taxYears } from '../../domain/screens/tables/tax-years.ts';
import { overlaps } from '../../domain/values/calendar.ts';
import { statePeriods } from '../../domain/values/paydays.ts';
import { defineActionBody } from '../hooks.ts';
import { loadOne } from '../load.ts';
import { save, saveOrRefuse } from '../save.ts';
import { passGate } from '../store.ts';

export const generate = defineActionBody(generatePayPeriods, async (work, _id, { payCycle, year }) => {
  await passGate(work, 'alone');
  const tables = await work.store.tables(work.db);
  const existing = tables.all(payPeriods).filter((period) => period.payCycle === payCycle);
  const missing = statePeriods(year, new Set(tables.all(holidays).map((holiday) => holiday.date))).filter(
    (period) => !existing.some((other) => overlaps(other, period.beginDate, period.endDate)),
  );
  await saveOrRefuse(
    work,
    payPeriods,
    missing.map((period) => ({ input: { payCycle, ...period } })),
  );
  const knowsHolidays = tables.all(holidays).some((holiday) => holiday.date.startsWith(`${year}-`));
  const caution = knowsHolidays ? '' : ` No holidays are listed for ${year}, so check the paydays.`;
  return { added: missing.length, message: `Added ${missing.length} pay periods.${caution}` };
});

export const copy = defineActionBody(copyTaxYear, async (work, id, { year }) => {
  const source = await loadOne(work.db, taxYears, id);
  const { document } = await save(work, taxYears, {
    input: encode(taxYears.fields, { ...source, year, status: 'provisional' }),
  });
  return encode(taxYears.fields, document);
});
