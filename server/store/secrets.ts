import type { Problem } from '../domain/declare/edit.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import { secretsIn, secretsOf } from '../domain/declare/secrets.ts';
import type { Values } from '../domain/declare/walk.ts';
import { MASK, maskOfSealed } from '../domain/values/codes.ts';
import { audit } from './audit.ts';
import { NotFound } from './errors.ts';
import { loadOne } from './load.ts';
import type { Work } from './store.ts';
import type { Vault } from './vault.ts';

interface Held {
  holder: Values;
  name: string;
  path: string;
}

/** Two accounts can end in the same digits, so a mask that fits several is told apart by the rest of its line. */
function unmask(typed: Held, stored: readonly Held[]): string | undefined {
  const fitting = stored.filter(
    ({ holder, name }) => name === typed.name && maskOfSealed(holder[name] as string) === typed.holder[name],
  );
  const alike = fitting.filter(({ holder, name }) =>
    Object.keys(holder).every((other) => other === name || holder[other] === typed.holder[other]),
  );
  for (const candidates of [fitting, alike, alike.filter(({ path }) => path === typed.path)]) {
    const values = new Set(candidates.map(({ holder, name }) => holder[name] as string));
    if (values.size === 1) return [...values][0];
  }
  return undefined;
}

/** Encrypts the secrets that were typed. A mask sent back stands for the stored value. */
export function sealSecrets(screen: Screen, document: object, previous: object | null, vault: Vault): Problem[] {
  const heldIn = (values: object | null): Held[] => {
    const found: Held[] = [];
    if (values)
      secretsOf(screen)(
        values,
        (holder, name, _field, prefix) => holder[name] && found.push({ holder, name, path: prefix + name }),
      );
    return found;
  };
  const stored = heldIn(previous);
  return heldIn(document).flatMap((typed) => {
    const text = typed.holder[typed.name] as string;
    const sealed = text.startsWith(MASK) ? unmask(typed, stored) : vault.seal(text);
    typed.holder[typed.name] = sealed;
    return sealed
      ? []
      : [
          {
            path: typed.path,
            message: 'This masked number does not stand for one that is stored. Type the whole number.',
          },
        ];
  });
}

/** Opens one secret of a record. Its audit entry commits before the value leaves the server. */
export async function reveal(work: Work, screen: Screen, id: string, path: string): Promise<string> {
  const document = (await loadOne(work.db, screen, id)) as Identified & Values;
  const secret = secretsIn(screen, document).find((one) => one.path === path);
  if (!secret) throw new NotFound(`This ${screen.noun} has no masked number at that path.`);
  await audit(work, {
    action: 'reveal',
    resource: screen.resource,
    record: id,
    employeeId: document.employeeId as string | undefined,
    after: { path, number: maskOfSealed(secret.value) },
  });
  return work.store.vault.open(secret.value);
}
