import { idTypeOf, isUuid, readIdName } from '../id/names.js';
import type { Kind } from '../kind.js';

export const uuid: Kind<'uuid'> = {
  name: 'uuid',
  primitives: ['string'],
  readName(declared) {
    if (!isUuid(declared)) return undefined;
    const type =
      idTypeOf(declared.name, declared.owner) ?? (readIdName(declared.name)?.bare ? 'Uuid' : undefined);
    return type === undefined ? undefined : { family: 'id', type };
  },
  checksFormat: () => true,
};
