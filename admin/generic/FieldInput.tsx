import type { ReactElement } from 'react';
import { ArrayInput, BooleanInput, SelectInput, SimpleFormIterator, TextArrayInput, TextInput } from 'react-admin';
import { type Field, type Fields, isTyped } from '../../server/domain/declare/field.ts';

export const inputsOf = (fields: Fields, prefix = ''): ReactElement[] =>
  Object.entries(fields)
    .filter(([, field]) => isTyped(field))
    .map(([name, field]) => <FieldInput key={name} source={prefix + name} field={field} />);

/** Amounts are typed as text, so that no float ever holds them. */
export function FieldInput({ source, field }: { source: string; field: Field }): ReactElement {
  const common = { source, label: field.label, helperText: field.help, isRequired: field.required };
  switch (field.kind) {
    case 'group':
      return <>{inputsOf(field.fields, `${source}.`)}</>;
    case 'lines':
      return (
        <ArrayInput {...common}>
          <SimpleFormIterator inline>{inputsOf(field.fields)}</SimpleFormIterator>
        </ArrayInput>
      );
    case 'flag':
      return <BooleanInput {...common} />;
    case 'list':
      return <TextArrayInput {...common} />;
    case 'choice':
      return <SelectInput {...common} choices={Object.entries(field.values).map(([id, name]) => ({ id, name }))} />;
    default:
      return <TextInput {...common} />;
  }
}
