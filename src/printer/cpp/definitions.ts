/** The types and constants that users read and use. */
import {
  type CppEnumerator,
  type CppType,
  type Definition,
  type EnumShape,
  type Field,
  isFixedArray,
  type Shape,
  type StructShape,
  type Value,
  withoutAliases,
} from '../../model/layout.js';
import { defaultedDeclaration, defaultFunctionNames } from './defaults.js';
import {
  offeredNames,
  secondConstantNames,
  secondNames,
  secondTypeNames,
  structUnderOwnName,
  underOwnName,
} from './hosts/second-names.js';
import { printMethods } from './methods.js';
import { block, docComment, type Lines } from './text.js';
import { LOCAL, nameFrom, spellOptional, spellType, spellValue, type Viewpoint } from './types.js';

const SCALARS: readonly CppType['kind'][] = ['null', 'boolean', 'number', 'custom'];

/** Whether a member of this type would be left uninitialised without `{}`. */
function needsBraces(declared: CppType): boolean {
  const type = withoutAliases(declared);
  if (type.kind === 'tuple') return isFixedArray(type.elements);
  if (type.kind !== 'named' || type.boxed) return SCALARS.includes(type.kind);
  const { shape } = type.definition;
  return shape.kind === 'enum' || (shape.kind === 'wrapper' && needsBraces(shape.type));
}

/**
 * What follows a member that would start out empty anyway. Compilers warn of an initialiser that leaves out a member
 * without one. A struct that holds no data gets none, which would cost it its trivial constructor.
 */
function emptyInitializer(view: Viewpoint, shape: StructShape): (type: CppType) => string {
  if (view.isBare || shape.isTrivial) return () => '';
  return (type) => (shape.incomplete?.has(type) ? ' TS2CPP_EMPTY' : '{}');
}

/** Members one below the other, with a blank line around each that has a comment. */
function spaced(members: readonly { doc: readonly string[]; before?: Lines; code: string | Lines }[]): Lines {
  return members.flatMap(({ doc, before = [], code }, index) => {
    const hasGap = index > 0 && (doc.length > 0 || members[index - 1]?.doc.length !== 0);
    return [...(hasGap ? [''] : []), ...before, ...docComment(doc), ...(typeof code === 'string' ? [code] : code)];
  });
}

function constantDeclaration(view: Viewpoint, name: string, type: CppType, value: Value): string {
  return `constexpr ${type.kind === 'string' ? 'std::string_view' : spellType(view, type)} ${name} = ${spellValue(view, value)};`;
}

function fieldDeclaration(view: Viewpoint, field: Field, empty: string): string | Lines {
  const { name, type, presence, constant, initial } = field;
  if (constant !== undefined && initial)
    return [`${LOCAL}static ${constantDeclaration(view, name, type, initial)}`, ...secondConstantNames(view, name)];
  const spelling = spellType(view, type);
  if (presence === 'optional') return `${spellOptional(view, field)} ${name}${empty};`;
  if (initial && initial.kind !== 'empty') return `${spelling} ${name} = ${spellValue(view, initial)};`;
  return `${spelling} ${name}${needsBraces(type) ? '{}' : empty};`;
}

function printStruct(outer: Viewpoint, definition: Definition, shape: StructShape): Lines {
  const { name } = definition;
  const { fields, additional, nested } = shape;
  const members = new Set(
    [...fields, ...nested, ...(additional ? [{ name: 'additional' }] : [])].map((member) => member.name),
  );
  const functions = defaultFunctionNames(fields, [name, ...members]);
  const view = { ...outer, members: new Set([...members, ...functions.values()]) };
  const empty = emptyInitializer(view, shape);
  const offered = offeredNames(view, nested).map((code) => ({ doc: [], code }));
  const declared = fields.map((field, index) => {
    const { doc, type } = field;
    const functionName = functions.get(field);
    if (functionName === undefined) return { doc, code: fieldDeclaration(view, field, empty(type)) };
    const { before, member } = defaultedDeclaration(view, definition, index, field, functionName);
    return { doc, before, code: `${member}${empty(type)};` };
  });
  const others = additional
    ? [
        {
          doc: ['The keys that are not declared above.'],
          code: `${spellType(view, additional)} additional${empty(additional)};`,
        },
      ]
    : [];
  return block(`struct ${name}`, spaced([...offered, ...declared, ...others]), ';');
}

/** The first enumerator of each value. */
export function distinctEnumerators({ enumerators }: EnumShape): CppEnumerator[] {
  const seen = new Set<string | number>();
  return enumerators.filter(({ value }) => !seen.has(value) && seen.add(value));
}

function printEnum(outer: Viewpoint, name: string, shape: EnumShape): Lines {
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
  const view = { ...outer, members: new Set(enumerators.map((each) => each.name)) };
  const seconds = [...view.members].flatMap((each) => secondNames(view, each, (second) => `${second} = ${each},`));
  const short = `${head} { ${members.map(({ code }) => code).join(', ')} };`;
  if (short.length <= 100 && seconds.length === 0 && members.every(({ doc }) => doc.length === 0)) return [short];
  return block(head, [...spaced(members.map(({ doc, code }) => ({ doc, code: `${code},` }))), ...seconds], ';');
}

/** The name by which a struct that derives from this type knows it. */
export function baseName(type: CppType): string {
  if (type.kind === 'tuple') return isFixedArray(type.elements) ? 'array' : 'tuple';
  if (type.kind === 'variant') return type.isOnHeap ? 'union_t' : 'variant';
  if (type.kind === 'nullable' && type.isOnHeap) return 'heap_nullable_t';
  return type.kind === 'array' ? 'vector' : `${type.kind}_t`;
}

/** What json::open_enum and its derived struct already declare. */
const OPEN_ENUM_MEMBERS = ['open_enum', 'known_type', 'known', 'unlisted'];

function printOpenEnum(outer: Viewpoint, name: string, known: Definition): Lines {
  const { enumerators } = known.shape as EnumShape;
  const members = new Set(enumerators.map((each) => each.name));
  const view = { ...outer, members };
  const type = nameFrom(view, known);
  const constants = enumerators.map(({ name: each, doc }) => {
    let free = each;
    while (free === name || OPEN_ENUM_MEMBERS.includes(free) || (free !== each && members.has(free))) free += '_';
    return {
      doc,
      code: [`${LOCAL}static constexpr ${type} ${free} = ${type}::${each};`, ...secondConstantNames(view, free)],
    };
  });
  return block(
    `struct ${name} : json::open_enum<${nameFrom(outer, known)}>`,
    ['using open_enum::open_enum;', '', ...spaced(constants)],
    ';',
  );
}

function printWrapper(
  view: Viewpoint,
  name: string,
  { type, isConstrained }: Extract<Shape, { kind: 'wrapper' }>,
): Lines {
  if (isConstrained) {
    const parent = `json::constrained_t<${spellType(view, type)}>`;
    return block(
      `struct ${name} : ${parent}`,
      [`using ${name === 'constrained_t' ? parent : 'constrained_t'}::constrained_t;`],
      ';',
    );
  }
  const base = baseName(type);
  return block(`struct ${name} : ${spellType(view, type)}`, base === 'array' ? [] : [`using ${base}::${base};`], ';');
}

/** A definition, without its namespace. */
export function printDefinition(view: Viewpoint, definition: Definition): Lines {
  const { name, shape, doc } = definition;
  const comment = docComment(doc);
  const asStruct = (struct: Lines): Lines => structUnderOwnName(view, name, comment, struct);
  switch (shape.kind) {
    case 'struct':
      return asStruct(printStruct(view, definition, shape));
    case 'enum':
      return underOwnName(view, name, [...comment, ...printEnum(view, name, shape)]);
    case 'openEnum':
      return asStruct(printOpenEnum(view, name, shape.known));
    case 'alias':
      return [...comment, `using ${name} = ${spellType(view, shape.type)};`, ...secondTypeNames(view, name)];
    case 'wrapper':
      return asStruct(printWrapper(view, name, shape));
    case 'constant': {
      const declaration = `${LOCAL}inline ${constantDeclaration(view, name, shape.type, shape.value)}`;
      return [...comment, declaration, ...secondConstantNames(view, name)];
    }
    case 'method':
    case 'service':
      return asStruct(printMethods(view, name, shape));
    case 'clientTemplate':
      return [...comment, ...printMethods(view, name, shape)];
    default:
      return [...comment, ...printMethods(view, name, shape), ...secondTypeNames(view, name)];
  }
}
