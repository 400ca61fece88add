import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { type Schedule, schedules as screen } from '../../server/domain/screens/transactions/schedules.ts';
import { useSearch, type Wire } from '../api/records.ts';
import { Loading } from '../common/Page.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { AddPage } from '../generic/AddPage.tsx';

const SEMIMONTHLY = /^\d\d[AB]$/;

function following({ year, code }: Wire<Schedule>): { year: number; code: string } {
  const month = Number(code.slice(0, 2));
  if (code.endsWith('A')) return { year, code: `${code.slice(0, 2)}B` };
  return { year: month === 12 ? year + 1 : year, code: `${String((month % 12) + 1).padStart(2, '0')}A` };
}

/** PS1000 starts as the semimonthly schedule that is named or comes next, with its dates from the pay periods. */
export function NewSchedulePage(): ReactElement {
  const latest = useSchedule().schedules.find((one) => SEMIMONTHLY.test(one.code));
  const { year, code = '' } = { ...(latest && following(latest)), ...Object.fromEntries(useSearchParams()[0]) };
  const beginDate = `${year}-${code.slice(0, 2)}-${code.endsWith('A') ? '01' : '16'}`;
  const { data, isLoading } = useSearch(
    'pay-periods',
    year && SEMIMONTHLY.test(code) ? { filter: { beginDate } } : null,
  );
  if (isLoading) return <Loading />;
  const periods = data?.data.filter(({ payCycle }) =>
    latest ? latest.cycles.some((one) => one.payCycle === payCycle) : String(payCycle).startsWith('S'),
  );
  const suggested = periods?.[0] && {
    year,
    code,
    checkDate: periods[0].checkDate,
    periodEndDate: periods[0].endDate,
    cycles: periods.map(({ payCycle }) => ({ payCycle, periodBeginDate: beginDate })),
  };
  return <AddPage screen={screen} suggested={suggested} />;
}
