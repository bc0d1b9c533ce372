/** Where computed members came from, for those that only this leads back to a schema. */
import type * as ts from 'typescript/sync';
import type { Member } from '../../model/schema.js';

export interface Origin {
  owner: ts.Type;
  property: ts.Symbol;
}

/** By the position of a member, which its copies share. */
export const origins = new WeakMap<Member['position'], Origin>();
