/**
 * `--json-schema`: the tables of json/detail/describe/tables.hpp, from which json::schema<T>() joins a document. Each
 * has a guard of its own, since a header without them may have defined the type.
 */
import { cached } from '../../model/cached.js';
import {
  type CppType,
  type Definition,
  type Layout,
  mapParts,
  partsOfCppType,
  withoutAliases,
} from '../../model/layout.js';
import type { CppMethod } from '../../model/methods.js';
import { annotated, annotationsOf } from '../json-schema/comments.js';
import { definitionKey } from '../json-schema/index.js';
import { type Schema, type Target, textOf } from '../json-schema/json.js';
import { toolOf } from '../json-schema/tools.js';
import { schemaOfDefinition, schemaOfType } from '../json-schema/types.js';
import { type Guard, hash } from './guards.js';
import { block, type Lines, stringLiteral } from './text.js';
import { absoluteName, OUTSIDE, spellType } from './types.js';

/** What stands for a reference in a schema's text, before its number. No JSON text has this character. */
const REFERENCE = '\x01';

const constant = (name: string, text: string): string =>
  `static constexpr const char* ${name} = ${stringLiteral(text)};`;

const guarded = (macro: string, lines: Lines): Lines => [`#ifndef ${macro}`, `#define ${macro}`, ...lines, '#endif'];

/** The one spelling of a C++ type, whichever aliases lead to it. */
function canonical(declared: CppType): CppType {
  const type = withoutAliases(declared);
  if (type.kind !== 'number') return mapParts(type, canonical);
  return { ...type, format: type.format === 'integer' ? 'int64' : type.format === 'uinteger' ? 'uint64' : type.format };
}

const within = (type: CppType): CppType[] => [type, ...partsOfCppType(type).flatMap(within)];

/** Whether a type has rules that json::parse() of the C++ type alone would not follow. */
function saysMoreThanCpp(type: CppType): boolean {
  if (type.constraints || (type.kind === 'number' && type.wire)) return true;
  if (type.kind === 'map' && (type.keys || type.signatures)) return true;
  const shape = type.kind === 'named' ? type.definition.shape : undefined;
  return (shape?.kind === 'alias' ? [shape.type] : partsOfCppType(type)).some(saysMoreThanCpp);
}

class Tables {
  readonly #aliases = new Map<Target, { digest: string; members: string[] }>();

  constructor(readonly layout: Layout) {}

  /** C++ cannot tell an alias from what it stands for, so its table is found by a digest of the content. */
  #alias(definition: Target): { digest: string; members: string[] } {
    return cached(this.#aliases, definition, () => {
      const members = this.#members(schemaOfDefinition(definition) as Schema, definitionKey(this.layout, definition));
      return { digest: hash(members), members };
    });
  }

  #members(schema: Schema, name = ''): string[] {
    const numbers = new Map<Target, number>();
    const text = textOf(schema, (each) => `${REFERENCE}${cached(numbers, each, () => numbers.size)}`);
    const links = [...numbers.keys()].map((each) =>
      'schema' in each || each.shape.kind === 'alias' ? `alias_tag<0x${this.#alias(each).digest}>` : absoluteName(each),
    );
    return [constant('name', name), constant('text', text), `using uses = schema_list<${links.join(', ')}>;`];
  }

  #table(type: string, members: Lines): Lines {
    return block(`template <> struct schema_table<${type}>`, members, ';');
  }

  /** The unions of objects in an alias, so that json::schema() has their checks, and the alias's comment. */
  #unions({ doc }: Definition, aliased: CppType): Lines {
    const isOwn = (type: CppType): boolean => type === aliased;
    return within(aliased).flatMap((type) => {
      if (type.kind !== 'variant' && !(isOwn(type) && type.kind === 'nullable' && type.inner.kind === 'variant'))
        return [];
      const plain = canonical(type);
      const kinds = within(plain).map(({ kind }) => kind);
      if (!kinds.includes('named') || kinds.includes('custom') || saysMoreThanCpp(type)) return [];
      const spelling = spellType(OUTSIDE, plain);
      const schema = annotated(schemaOfType(type), isOwn(type) ? annotationsOf(doc) : {});
      return guarded(`TS2CPP_SCHEMA_${hash([spelling])}`, this.#table(spelling, this.#members(schema)));
    });
  }

  #tool(descriptor: string, method: CppMethod): Lines {
    const { head, input, output, paramsKey, wrapsResult } = toolOf(method);
    const members = [
      constant('head', textOf(head, String)),
      constant('params_key', paramsKey ?? ''),
      `static constexpr bool wraps_result = ${wrapsResult};`,
    ];
    return [
      ...block(`template <> struct tool_table<${descriptor}>`, members, ';'),
      ...this.#table(`input_tag<${descriptor}>`, this.#members(input)),
      ...(output ? this.#table(`output_tag<${descriptor}>`, this.#members(output)) : []),
    ];
  }

  #ofAlias(target: Target): Lines {
    const { digest, members } = this.#alias(target);
    return guarded(`TS2CPP_SCHEMA_${digest}`, this.#table(`alias_tag<0x${digest}>`, members));
  }

  /** The schemas of no type that the tables so far refer to. */
  shared(): Lines {
    return [...this.#aliases.keys()].flatMap((each) => ('schema' in each ? this.#ofAlias(each) : []));
  }

  of(definition: Definition, guard: Guard | undefined): Lines {
    const { shape, doc } = definition;
    const type = absoluteName(definition);
    if (shape.kind === 'alias') {
      return [...this.#ofAlias(definition), ...this.#unions(definition, shape.type)];
    }
    const macro = `${guard?.macro}_SCHEMA`;
    if (shape.kind === 'service') {
      const { description = '' } = annotationsOf(doc);
      const own = block(`template <> struct tool_table<${type}>`, [constant('instructions', `${description}`)], ';');
      return guarded(macro, [...own, ...shape.methods.flatMap((each) => this.#tool(`${type}::${each.name}`, each))]);
    }
    const schema = schemaOfDefinition(definition);
    return schema
      ? guarded(macro, this.#table(type, this.#members(schema, definitionKey(this.layout, definition))))
      : [];
  }
}

/** The schema tables of a header's definitions. */
export function printSchemaTables(
  layout: Layout,
  printed: readonly { definition: Definition; guard?: Guard }[],
): Lines {
  const tables = new Tables(layout);
  const lines = [...printed.flatMap(({ definition, guard }) => tables.of(definition, guard)), ...tables.shared()];
  return lines.length > 0 ? block('namespace ts2cpp::json::detail', lines) : [];
}
