/** The types and constants that users read and use. */
import {
  type CppEnumerator,
  type CppType,
  type Definition,
  type EnumShape,
  type Field,
  isFixedArray,
  type StructShape,
  type Value,
  withoutAliases,
} from '../model/layout.js';
import { printMethods } from './methods.js';
import { block, docComment, type Lines } from './text.js';
import { LOCAL, nameFrom, offeredNames, spellType, spellValue, type Viewpoint } from './types.js';

const SCALARS: readonly CppType['kind'][] = ['null', 'boolean', 'number', 'custom'];

/** Whether a member of this type would be left uninitialised without `{}`. */
function needsBraces(declared: CppType): boolean {
  const type = withoutAliases(declared);
  if (type.kind === 'tuple') return isFixedArray(type.elements);
  if (type.kind !== 'named' || type.boxed) return SCALARS.includes(type.kind);
  const { shape } = type.definition;
  return shape.kind === 'enum' || (shape.kind === 'wrapper' && needsBraces(shape.type));
}

/** Members one below the other, with a blank line around each that has a comment. */
function spaced(members: readonly { doc: readonly string[]; code: string }[]): Lines {
  return members.flatMap(({ doc, code }, index) => {
    const hasGap = index > 0 && (doc.length > 0 || members[index - 1]?.doc.length !== 0);
    return [...(hasGap ? [''] : []), ...docComment(doc), code];
  });
}

function constantDeclaration(view: Viewpoint, name: string, type: CppType, value: Value): string {
  return `constexpr ${type.kind === 'string' ? 'std::string_view' : spellType(view, type)} ${name} = ${spellValue(view, value)};`;
}

function fieldDeclaration(view: Viewpoint, { name, type, presence, constant, initial }: Field): string {
  if (constant !== undefined && initial) return `${LOCAL}static ${constantDeclaration(view, name, type, initial)}`;
  const spelling = spellType(view, type);
  if (presence === 'optional') return `json::optional_t<${spelling}> ${name};`;
  if (initial && initial.kind !== 'empty') return `${spelling} ${name} = ${spellValue(view, initial)};`;
  return `${spelling} ${name}${needsBraces(type) ? '{}' : ''};`;
}

function printStruct(outer: Viewpoint, name: string, { fields, additional, nested }: StructShape): Lines {
  const members = new Set(
    [...fields, ...nested, ...(additional ? [{ name: 'additional' }] : [])].map((member) => member.name),
  );
  const view = { ...outer, members };
  const offered = offeredNames(nested).map((code) => ({ doc: [], code }));
  const declared = fields.map((field) => ({ doc: field.doc, code: fieldDeclaration(view, field) }));
  const others = additional
    ? [{ doc: ['The keys that are not declared above.'], code: `${spellType(view, additional)} additional;` }]
    : [];
  return block(`struct ${name}`, spaced([...offered, ...declared, ...others]), ';');
}

/** The first enumerator of each value. */
export function distinctEnumerators({ enumerators }: EnumShape): CppEnumerator[] {
  const seen = new Set<string | number>();
  return enumerators.filter(({ value }) => !seen.has(value) && seen.add(value));
}

function printEnum(name: string, shape: EnumShape): Lines {
  const { enumerators } = shape;
  const distinct = distinctEnumerators(shape);
  const positions = new Map(distinct.map(({ value }, index) => [value, index]));
  // Whole numbers are their own values; anything else is counted from 0.
  const isNumeric = enumerators.every(({ value }) => Number.isSafeInteger(value));
  const isCounted = !isNumeric && distinct.length === enumerators.length;
  const isWide = isNumeric && enumerators.some(({ value }) => value !== ((value as number) | 0));
  const head = `enum class ${name}${isWide ? ' : std::int64_t' : ''}`;
  const members = enumerators.map(({ name: each, value, doc }) => ({
    doc,
    code: isCounted ? each : `${each} = ${isNumeric ? value : positions.get(value)}`,
  }));
  const short = `${head} { ${members.map(({ code }) => code).join(', ')} };`;
  if (short.length <= 100 && members.every(({ doc }) => doc.length === 0)) return [short];
  return block(head, spaced(members.map(({ doc, code }) => ({ doc, code: `${code},` }))), ';');
}

/** The name by which a struct that derives from this type knows it. */
export function baseName(type: CppType): string {
  if (type.kind === 'tuple') return isFixedArray(type.elements) ? 'array' : 'tuple';
  return type.kind === 'array' ? 'vector' : type.kind === 'variant' ? 'variant' : `${type.kind}_t`;
}

/** What json::open_enum and its derived struct already declare. */
const OPEN_ENUM_MEMBERS = ['open_enum', 'known_type', 'known', 'unlisted'];

function printOpenEnum(outer: Viewpoint, name: string, known: Definition): Lines {
  const { enumerators } = known.shape as EnumShape;
  const members = new Set(enumerators.map((each) => each.name));
  const type = nameFrom({ ...outer, members }, known);
  const constants = enumerators.map(({ name: each, doc }) => {
    let free = each;
    while (free === name || OPEN_ENUM_MEMBERS.includes(free) || (free !== each && members.has(free))) free += '_';
    return { doc, code: `${LOCAL}static constexpr ${type} ${free} = ${type}::${each};` };
  });
  return block(
    `struct ${name} : json::open_enum<${nameFrom(outer, known)}>`,
    ['using open_enum::open_enum;', '', ...spaced(constants)],
    ';',
  );
}

/** A definition, without its comment and namespace. */
export function printDefinition(view: Viewpoint, { name, shape }: Definition): Lines {
  switch (shape.kind) {
    case 'struct':
      return printStruct(view, name, shape);
    case 'enum':
      return printEnum(name, shape);
    case 'openEnum':
      return printOpenEnum(view, name, shape.known);
    case 'alias':
      return [`using ${name} = ${spellType(view, shape.type)};`];
    case 'wrapper': {
      const base = baseName(shape.type);
      return block(
        `struct ${name} : ${spellType(view, shape.type)}`,
        base === 'array' ? [] : [`using ${base}::${base};`],
        ';',
      );
    }
    case 'constant':
      return [`${LOCAL}inline ${constantDeclaration(view, name, shape.type, shape.value)}`];
    default:
      return printMethods(view, name, shape);
  }
}
