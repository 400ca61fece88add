import { makeReport } from '../../server/domain/jobs/money-out.ts';
import { reportNamed } from '../../server/store/reports/catalog.ts';
import { scopeOf } from '../../server/store/reports/scope.ts';
import { defineHandler } from '../handler.ts';
import { makeReportFile } from '../report-file.ts';

export const reportHandler = defineHandler(makeReport, {
  async finish(step) {
    const report = reportNamed(step.params.report);
    return { file: await makeReportFile(step, report, await scopeOf(step, report, step.params), step.params.format) };
  },
});
