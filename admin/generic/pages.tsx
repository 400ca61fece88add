import type { ReactElement } from 'react';
import { Create, DataTable, Edit, List, Resource, SearchInput, SimpleForm } from 'react-admin';
import { isNested } from '../../server/domain/declare/field.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { USUAL_ORDER } from '../api/data-provider.ts';
import { inputsOf } from './FieldInput.tsx';

/** The list, add and change pages of a declared screen. */
export function resourceOf(screen: Screen): ReactElement {
  const form = <SimpleForm>{inputsOf(screen.fields)}</SimpleForm>;
  const columns = Object.entries(screen.fields).filter(
    ([name, field]) => screen.columns.includes(name) && !isNested(field),
  );
  const list = (
    <List
      sort={USUAL_ORDER}
      filters={[<SearchInput key="q" source="q" alwaysOn />]}
      disableSyncWithLocation
      storeKey={false}
      exporter={false}
    >
      <DataTable bulkActionButtons={false}>
        {columns.map(([name, field]) => (
          <DataTable.Col key={name} source={name} label={field.label} />
        ))}
      </DataTable>
    </List>
  );
  return (
    <Resource
      key={screen.resource}
      name={screen.resource}
      options={{ label: screen.title }}
      list={list}
      create={screen.operations.includes('add') ? <Create>{form}</Create> : undefined}
      edit={screen.operations.includes('change') ? <Edit mutationMode="pessimistic">{form}</Edit> : undefined}
    />
  );
}
