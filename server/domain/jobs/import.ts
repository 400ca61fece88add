import { required, text } from '../declare/field.ts';
import { defineJobType } from '../declare/job-type.ts';
import { IMPORT_MESSAGES, type ImportResult, importOptions } from '../import/outcome.ts';

export const importFile = defineJobType({
  type: 'import',
  title: 'Import a file',
  help: "Reads a spreadsheet into a screen, through that screen's edits. It saves every row or none.",
  queue: 'long',
  right: 'keep',
  askedAt: 'POST /api/imports',
  params: { ...importOptions, upload: required(text(26, { label: 'Upload', help: 'The id of the stored file.' })) },
  messages: Object.values(IMPORT_MESSAGES),
  summarize({ dryRun, refused, rows, refusedRows }: ImportResult) {
    if (!refused) return dryRun ? `A dry run found nothing to stop it. Rows: ${rows}.` : `Rows imported: ${rows}.`;
    const why = refusedRows > 0 ? `Rows refused: ${refusedRows} of ${rows}.` : 'The file as a whole was refused.';
    return `Nothing was imported. ${why} Whoever sent it can read the reasons.`;
  },
});
