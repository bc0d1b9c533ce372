/** Finds the unions in which two different values of JavaScript have one JSON text. */
import { cached } from '../../model/cached.js';
import type { Bounds, ClientStruct, ClientType, ClientUnion, Entries, Slot } from '../../model/client.js';
import type { LiteralValue } from '../../model/schema.js';
import { decimalIn } from '../wire/integers.js';
import { bytesIn, isDateText } from '../wire/texts.js';

/** The classes that one piece of JSON could be read as. */
export type Clash = readonly [string, string];

/** No text fits two types; or those that do mean the same in both; or some do not. */
type Overlap = 'none' | 'harmless' | Clash;

/** The alternatives of a type, none of them named or a union. */
export function optionsOf(whole: ClientType): ClientType[] {
  const found = new Set([whole]);
  for (const type of found)
    for (const part of type.kind === 'named' ? [type.target.type] : type.kind === 'union' ? type.alternatives : [])
      found.add(part);
  return [...found].filter(({ kind }) => kind !== 'named' && kind !== 'union' && kind !== 'never');
}

const isClash = (overlap: Overlap): overlap is Clash => typeof overlap !== 'string';

/** For parts that are all needed. */
const inAll = (parts: readonly Overlap[]): Overlap =>
  parts.includes('none') ? 'none' : (parts.find(isClash) ?? 'harmless');

/** For a part that may be left out. */
const orAbsent = (overlap: Overlap): Overlap => (overlap === 'none' ? 'harmless' : overlap);

function classOf(type: ClientType): string {
  if (type.kind === 'bytes' || type.kind === 'array') return type.builtin ?? 'Array';
  if (type.kind === 'literal') return typeof type.values[0];
  return { template: 'string', tuple: 'Array', struct: 'object' }[type.kind as string] ?? type.kind;
}

function formOf(type: ClientType): string {
  const name = type.kind === 'bytes' || type.kind === 'array' ? type.kind : classOf(type);
  return { bytes: 'string', Date: 'string', bigint: 'string', Array: 'array', Map: 'object' }[name] ?? name;
}

function rangeOf({ bounds = [] }: ClientType): [number, number] {
  const all = (key: keyof Bounds): number[] => bounds.flatMap((each) => (key in each ? Number(each[key]) : []));
  return [Math.max(...all('minimum')), Math.min(...all('maximum'))];
}

/** Whether a type that is no literal is ever written as this one. */
function isWrittenAs(type: ClientType, value: LiteralValue): boolean {
  switch (type.kind) {
    case 'Date':
      return isDateText(value) && new Date(value as string).toJSON() === value;
    case 'bigint':
      return decimalIn(value) !== undefined;
    case 'bytes':
      return Buffer.from(bytesIn(value) ?? []).toString('base64') === value;
    case 'template':
      return typeof value === 'string' && type.pattern.test(value);
    default:
      return type.kind === typeof value;
  }
}

/** Texts by which a template shows whether it takes such a type. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  Date: ['2026-01-02T03:04:05.006Z'],
  bigint: ['1', '-1'],
  bytes: ['1234', 'AAAA', 'AA=='],
};

/** The text at the start of a template, and at its end. */
function endsOf({ source }: RegExp): [string, string] {
  return [/^\^([\w:-]*)/.exec(source)?.[1] ?? '', /(?<!\\\w*)([\w:-]*)\$$/.exec(source)?.[1] ?? ''];
}

function mayShareText(a: ClientType, b: ClientType): boolean {
  if (a.kind === 'template' && b.kind === 'template') {
    const [[headA, tailA], [headB, tailB]] = [endsOf(a.pattern), endsOf(b.pattern)];
    return (headA.startsWith(headB) || headB.startsWith(headA)) && (tailA.endsWith(tailB) || tailB.endsWith(tailA));
  }
  if (b.kind === 'template') return mayShareText(b, a);
  if (a.kind === 'template') return SAMPLES[b.kind]?.some((text) => a.pattern.test(text)) ?? true;
  const kinds = [a.kind, b.kind];
  return !kinds.includes('Date') || !(kinds.includes('bigint') || kinds.includes('bytes'));
}

class Comparison {
  private readonly known = new Map<ClientType, Map<ClientType, Overlap>>();
  private readonly heedsBounds: boolean;

  constructor(heedsBounds: boolean) {
    this.heedsBounds = heedsBounds;
  }

  of(left: ClientType, right: ClientType): Overlap {
    const known = cached(this.known, left, () => new Map<ClientType, Overlap>());
    const same = left.kind === 'named' && right.kind === 'named' && left.target === right.target;
    if (same || known.has(right)) return known.get(right) ?? 'harmless';
    known.set(right, 'harmless'); // Ends a cycle.
    const [mine, theirs] = [optionsOf(left), optionsOf(right)];
    const pairs = mine.flatMap((a) => theirs.map((b) => this.ofOptions(a, b)));
    const overlap = pairs.find(isClash) ?? (pairs.includes('harmless') ? 'harmless' : 'none');
    known.set(right, overlap);
    return overlap;
  }

  private ofOptions(a: ClientType, b: ClientType): Overlap {
    if (a === b) return 'harmless';
    if (b.kind === 'unknown' || (b.kind === 'literal' && a.kind !== 'literal' && a.kind !== 'unknown'))
      return a.kind === 'unknown' ? 'harmless' : this.ofOptions(b, a);
    // Whatever is read for `unknown` is a value of it.
    if (a.kind === 'unknown') return 'harmless';
    if (a.kind === 'literal') {
      const isShared = (value: LiteralValue): boolean =>
        b.kind === 'literal' ? b.values.includes(value) : isWrittenAs(b, value);
      return !a.values.some(isShared) ? 'none' : b.kind in SAMPLES ? ['string', classOf(b)] : 'harmless';
    }
    if (formOf(a) !== formOf(b) || (formOf(a) === 'string' && !mayShareText(a, b))) return 'none';
    const [[leastA, mostA], [leastB, mostB]] = [rangeOf(a), rangeOf(b)];
    if (this.heedsBounds && a.kind === b.kind && Math.max(leastA, leastB) > Math.min(mostA, mostB)) return 'none';
    const parts =
      formOf(a) === 'array' ? this.ofLists(a, b) : formOf(a) === 'object' ? this.ofObjects(a, b) : 'harmless';
    return parts === 'none' || classOf(a) === classOf(b) ? parts : [classOf(a), classOf(b)];
  }

  private ofLists(a: ClientType, b: ClientType): Overlap {
    const [mine, theirs] = [a, b].map((list): readonly Slot[] =>
      list.kind === 'array' ? [{ type: list.item, use: 'rest' }] : list.kind === 'tuple' ? list.elements : [],
    ) as [Slot[], Slot[]];
    const slotAt = (slots: Slot[], index: number): Slot | undefined =>
      slots.slice(0, index).find(({ use }) => use === 'rest') ?? slots[index];
    const count = Math.max(mine.length, theirs.length);
    return inAll(Array.from({ length: count }, (_, index) => this.ofSlots(slotAt(mine, index), slotAt(theirs, index))));
  }

  /** A key that only one of two objects declares tells them apart, since the other would drop it. */
  private ofObjects(a: ClientType, b: ClientType): Overlap {
    const [mine, theirs] = [a, b].map((type): Pick<ClientStruct, 'members' | 'others'> => {
      const anything: Entries = { key: { kind: 'string' }, value: { kind: 'unknown' } };
      return type.kind === 'struct' ? type : { members: new Map(), others: [type.kind === 'Map' ? type : anything] };
    }) as [ClientStruct, ClientStruct];
    const slotAt = ({ members, others }: ClientStruct, name: string): Slot | undefined => {
      const covers = ({ key }: Entries): boolean =>
        optionsOf(key).some((each) => isWrittenAs(each, each.kind === 'number' && +name >= 0 ? +name : name));
      const other = members.has(name) ? undefined : others.find(covers);
      return other ? { type: other.value, use: 'optional' } : members.get(name);
    };
    const parts: Overlap[] = [];
    // Most objects of a union differ in a tag, which comes early and spares the rest.
    for (const name of new Set([...mine.members.keys(), ...theirs.members.keys()]))
      if (parts.at(-1) !== 'none') parts.push(this.ofSlots(slotAt(mine, name), slotAt(theirs, name)));
    const others = mine.others.flatMap((x) => theirs.others.map((y) => orAbsent(this.of(x.value, y.value))));
    const keys = a.kind === 'Map' && b.kind === 'Map' ? clashOfKeys([a.key, b.key]) : undefined;
    return inAll([...parts, ...others, keys ?? 'harmless']);
  }

  private ofSlots(a: Slot | undefined, b: Slot | undefined): Overlap {
    const overlap = a && b ? this.of(a.type, b.type) : 'none';
    return a?.use === 'required' || b?.use === 'required' ? overlap : orAbsent(overlap);
  }
}

/** In JSON every key is a string. */
export function clashOfKeys(keys: readonly ClientType[]): Clash | undefined {
  const options = keys.flatMap(optionsOf);
  const takes = (value: LiteralValue): boolean =>
    options.some((each) => (each.kind === 'literal' ? each.values.includes(value) : isWrittenAs(each, value)));
  const samples = options.flatMap((each) => (each.kind === 'literal' ? each.values : []));
  const shared = [1, ...samples, ...samples.map(Number)].find(
    (value) => typeof value !== 'string' && !Number.isNaN(value) && takes(value) && takes(String(value)),
  );
  return shared === undefined ? undefined : ['string', typeof shared];
}

/** Makes a function that gives the first two things that a union cannot tell apart, if there are any. */
export function clashFinder({ heedsBounds }: { heedsBounds: boolean }): (union: ClientUnion) => Clash | undefined {
  const comparison = new Comparison(heedsBounds);
  return ({ alternatives }) =>
    alternatives.flatMap((a, index) => alternatives.slice(index + 1).map((b) => comparison.of(a, b))).find(isClash);
}
