import { type DragEvent, type ReactElement, useState } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { groupsOf } from '../../server/domain/import/columns.ts';
import { importOptions, LIMITS } from '../../server/domain/import/outcome.ts';
import type { Importing } from './use-import.ts';

interface FilePanelProps {
  screen: Screen;
  importing: Importing;
  /** The file has been imported, so only another can be chosen. */
  isOver: boolean;
}

export function FilePanel({ screen, importing, isOver }: FilePanelProps): ReactElement {
  const { file, choices, result, job, take, choose } = importing;
  const [isHovered, setHovered] = useState(false);
  function onDrag(event: DragEvent): void {
    event.preventDefault();
    setHovered(event.type === 'dragover');
    const [dropped] = event.type === 'drop' ? event.dataTransfer.files : [];
    if (dropped && !job.busy) take(dropped);
  }
  const tick = (name: 'update' | 'replaceLines'): ReactElement => (
    <label className="row" title={importOptions[name].help}>
      <input
        type="checkbox"
        checked={choices[name] ?? false}
        onChange={({ target }) => choose({ replaceLines: false, [name]: target.checked })}
      />
      {importOptions[name].label}
    </label>
  );
  const pick = (name: 'dateOrder' | 'decimalMark' | 'sheet', listed?: readonly string[]): ReactElement => {
    const field = importOptions[name];
    const values = field.kind === 'choice' ? Object.entries(field.values) : listed?.map((one) => [one, one]);
    return (
      <label className="row" title={field.help}>
        {field.label}
        <select
          className="select"
          value={choices[name] ?? ''}
          onChange={({ target }) => choose({ [name]: target.value || null })}
        >
          <option value="">From the file</option>
          {values?.map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
    );
  };
  return (
    <section className="panel panel-body stack" aria-label="File">
      <label
        className="drop"
        data-hovered={isHovered}
        data-empty={!file}
        onDragOver={onDrag}
        onDragLeave={onDrag}
        onDrop={onDrag}
      >
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          aria-label="File to import"
          disabled={job.busy}
          onChange={({ target }) => {
            if (target.files?.[0]) take(target.files[0]);
            // So that choosing the same file, once it is put right, counts as a change.
            target.value = '';
          }}
        />
        <strong>{file?.name ?? 'Drop a file here, or choose one'}</strong>
        <span className="muted">
          {file
            ? 'Drop or choose another'
            : `CSV, TSV or xlsx, up to ${LIMITS.megabytes} MB and ${LIMITS.rows.toLocaleString('en-US')} rows`}
          {choices.schedule && ` · For schedule ${choices.schedule}`}
        </span>
      </label>
      <fieldset className="import-choices" aria-label="How to read it" disabled={job.busy || isOver}>
        {tick('update')}
        {choices.update && groupsOf(screen).length > 0 && tick('replaceLines')}
        <span className="actions" />
        {result && result.sheets.length > 1 && pick('sheet', result.sheets)}
        {pick('dateOrder')}
        {pick('decimalMark')}
      </fieldset>
    </section>
  );
}
