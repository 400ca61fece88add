import { refusal } from '../../domain/declare/edit.ts';
import { MONEY_MESSAGES } from '../../domain/jobs/money-out.ts';
import { exportsWith } from '../../domain/registry.ts';
import type { Report } from './report.ts';

export const REPORTS = exportsWith<Report>('covers', import.meta.glob('./declared/*.ts', { eager: true }));

export function reportNamed(name: string): Report {
  const report = REPORTS.find((one) => one.name === name);
  if (report) return report;
  const names = REPORTS.map((one) => one.name).join(', ');
  throw refusal(MONEY_MESSAGES.noReport, 'report', `The report must be one of ${names}.`);
}
