import { type ReactElement, Suspense } from 'react';
import { may } from '../../server/domain/access.ts';
import { useSignedIn } from '../api/session.ts';
import { FEATURES, type Part, type Slots } from '../features.ts';

/** Shows what the features add to a named place. */
export function Slot<Name extends keyof Slots>({ name, props }: { name: Name; props: Slots[Name] }): ReactElement {
  const user = useSignedIn();
  const parts = FEATURES.flatMap((feature): readonly Part<Slots[Name]>[] => feature.slots?.[name] ?? []);
  return (
    <>
      {[...parts.entries()]
        .filter(([, { right, when }]) => (!right || !user || may(user.role, right)) && (when?.(props) ?? true))
        .map(([place, { component: Component }]) => (
          <Suspense key={place} fallback={<span className="loading" hidden />}>
            <Component {...props} />
          </Suspense>
        ))}
    </>
  );
}
