import { makeReport } from '../../server/domain/jobs/money-out.ts';
import { reportNamed } from '../../server/store/reports/catalog.ts';
import { partOf } from '../../server/store/reports/report.ts';
import { scopeOf } from '../../server/store/reports/scope.ts';
import { defineHandler } from '../handler.ts';
import { makeReportFile } from '../report-file.ts';

export const reportHandler = defineHandler(makeReport, {
  async finish(step) {
    const { only, format } = step.params;
    const report = reportNamed(step.params.report);
    const scope = await scopeOf(step, report, step.params);
    if (only === null) return { file: await makeReportFile(step, report, scope, format) };
    const period = `${scope.period}-${only.match(/\w+/g)?.join('-').slice(0, 80) ?? 'part'}`;
    return { file: await makeReportFile(step, partOf(report, only), { ...scope, period }, format) };
  },
});
