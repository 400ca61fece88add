import type { ReactElement } from 'react';
import type { Field } from '../../server/domain/declare/field.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { Value } from '../common/Value.tsx';
import { useOptions } from '../form/use-options.ts';

const Title = ({ field, code }: { field: Field; code: string }): ReactElement => (
  <span className="muted"> {useOptions(field, code, false).chosen?.title}</span>
);

/** A value that cannot be changed. A code is followed by its title, as it is in a form. */
export function Coded({ name, field, value }: { name?: string; field: Field; value: unknown }): ReactElement {
  const hasTitle = field.kind === 'code' && findScreen(field.refersTo ?? '')?.section === 'tables';
  return (
    <>
      <Value name={name} field={field} value={value} />
      {hasTitle && typeof value === 'string' && <Title field={field} code={value} />}
    </>
  );
}
