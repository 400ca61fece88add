import { buildTimeReport } from '../../server/domain/jobs/time-report.ts';
import { collegeOf } from '../../server/domain/screens/tables/institution.ts';
import { timeReportPages } from '../../server/domain/screens/transactions/time-report-pages.ts';
import { TIME_REPORT_FILE } from '../../server/domain/time-report/summary.ts';
import { deleteFiles, storeFile } from '../../server/store/files.ts';
import { payingSchedule } from '../../server/store/paying-schedule.ts';
import { fillShown } from '../../server/store/present.ts';
import { passGate } from '../../server/store/store.ts';
import { printedReports, rebuildPages } from '../../server/store/time-report/pages.ts';
import { defineHandler } from '../handler.ts';
import { PDF_TYPE } from '../pdf/pdf.ts';
import { timeReportPdf } from '../pdf/time-report.ts';

// One transaction, so that the printed report and the pages never disagree.
export const handler = defineHandler(buildTimeReport, {
  async finish(step) {
    await passGate(step, 'alone');
    const schedule = await payingSchedule(step, step.params.schedule);
    const pages = await rebuildPages(step, schedule);
    await fillShown(step, timeReportPages, pages);
    await deleteFiles(step, await printedReports(step.db, schedule.id));
    await storeFile(
      step,
      {
        kind: TIME_REPORT_FILE,
        name: `PS1710A-${schedule.id}.pdf`,
        contentType: PDF_TYPE,
        job: step.job,
        schedule: schedule.id,
        right: 'readTime',
      },
      timeReportPdf(collegeOf(await step.store.tables(step.db)).name ?? '', schedule, pages),
    );
    return { pages: pages.length, lines: pages.reduce((total, page) => total + page.lines.length, 0) };
  },
});
