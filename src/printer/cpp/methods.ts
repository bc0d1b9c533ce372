/** Descriptors, handlers and clients, and their tables for rpc/descriptor.hpp. */
import { type CppType, type Definition, withoutAliases } from '../../model/layout.js';
import type { CppMethod, CppParameter, MethodsShape } from '../../model/methods.js';
import type { TupleElement } from '../../model/schema.js';
import { takesArguments } from './hosts/known-macros.js';
import { offeredNames, secondNames, structUnderOwnName } from './hosts/second-names.js';
import { type ConstraintTables, printTables, ruleList, ruleOf } from './rules.js';
import { block, bracedList, docComment, type Lines, paragraphs, stringInitializer } from './text.js';
import { absoluteName, LOCAL, nameFrom, spellType, type Viewpoint } from './types.js';

const isList = ({ passing, parameters }: CppMethod): boolean =>
  parameters.length > 0 && (passing === 'named' || passing === 'positional');

function spellPayload(view: Viewpoint, payload: TupleElement<CppType> | undefined): string {
  if (!payload) return 'void';
  const { type, use } = payload;
  if (use === 'rest' && type.kind === 'array') return `json::rest_t<${spellType(view, type.item)}>`;
  return use === 'optional' ? `json::optional_t<${spellType(view, type)}>` : spellType(view, type);
}

/** A viewpoint inside a class or function that declares these names. */
function within(view: Viewpoint, named: readonly { name: string }[], ...others: string[]): Viewpoint {
  return { ...view, members: new Set([...(view.members ?? []), ...named.map(({ name }) => name), ...others]) };
}

function descriptorMembers(outer: Viewpoint, method: CppMethod): Lines {
  const view = within(outer, [], 'method', 'params', 'result');
  const params = method.parameters.map((each) => spellPayload(view, each));
  return [
    `${LOCAL}static constexpr std::string_view method = ${stringInitializer(method.wireName)};`,
    `using params = ${isList(method) ? `std::tuple<${params.join(', ')}>` : (params[0] ?? 'void')};`,
    `using result = ${spellPayload(view, method.result)};`,
  ];
}

function isCheapToCopy({ type, use }: CppParameter): boolean {
  const plain = withoutAliases(type);
  const isEnum = plain.kind === 'named' && plain.definition.shape.kind === 'enum';
  return use === 'required' && (isEnum || plain.kind === 'number' || plain.kind === 'boolean');
}

/** With `hasDefaults`, the last parameters may be left out where TypeScript lets them be. */
function parameterList(outer: Viewpoint, { parameters }: CppMethod, hasDefaults: boolean): string {
  const view = within(outer, parameters);
  const lastRequired = parameters.findLastIndex(({ use }) => use === 'required');
  const declare = (each: CppParameter, index: number): string => {
    const type = spellPayload(view, each);
    return `${isCheapToCopy(each) ? type : `const ${type}&`} ${each.name}${hasDefaults && index > lastRequired ? ' = {}' : ''}`;
  };
  return parameters.map(declare).join(', ');
}

function printHandler(outer: Viewpoint, name: string, methods: readonly CppMethod[]): Lines {
  const view = within(outer, methods);
  const declare = (method: CppMethod): string =>
    `virtual ${spellPayload(view, method.result)} ${method.name}(${parameterList(view, method, false)}) = 0;`;
  return block(`struct ${name}`, [`virtual ~${name}() = default;`, ...methods.map(declare)], ';');
}

function printClient(outer: Viewpoint, name: string, service: Definition, methods: readonly CppMethod[]): Lines {
  const view = within(outer, methods, 'Connection', 'connection_');
  const define = (method: CppMethod): Lines => {
    const descriptor = `${nameFrom(within(view, method.parameters), service)}::${method.name}`;
    const call = `${method.isNotification ? 'notify' : 'call'}<${descriptor}>(${method.parameters.map((each) => each.name).join(', ')})`;
    const named = (as: string): Lines =>
      block(`auto ${as}(${parameterList(view, method, true)}) const`, [`return connection_.template ${call};`]);
    return [...named(method.name), ...(takesArguments(method.name) ? [] : secondNames(view, method.name, named))];
  };
  const members = paragraphs([
    [`explicit ${name}(Connection peer) : connection_(std::move(peer)) {}`],
    ...methods.map(define),
  ]);
  return [
    'template <class Connection>',
    `class ${name}`,
    '{',
    'public:',
    members,
    '',
    'private:',
    ['Connection connection_;'],
    '};',
  ];
}

export function printMethods(view: Viewpoint, name: string, shape: MethodsShape): Lines {
  switch (shape.kind) {
    case 'method': {
      const inner = within(view, shape.nested);
      return block(
        `struct ${name}`,
        [...offeredNames(inner, shape.nested).flat(), ...descriptorMembers(inner, shape.method)],
        ';',
      );
    }
    case 'service': {
      const inner = within(view, [...shape.methods, ...shape.nested]);
      const descriptor = ({ name: own, doc }: CppMethod, members: Lines): Lines =>
        structUnderOwnName(inner, own, docComment(doc), block(`struct ${own}`, members, ';'));
      const descriptors = shape.methods.map((method) => descriptor(method, descriptorMembers(inner, method)));
      return block(`struct ${name}`, paragraphs([offeredNames(inner, shape.nested).flat(), ...descriptors]), ';');
    }
    case 'handler':
      return printHandler(view, name, shape.methods);
    case 'clientTemplate':
      return printClient(view, name, shape.service, shape.methods);
    case 'client':
      return [`using ${name} = ${nameFrom(view, shape.template)}<::ts2cpp::rpc::connection>;`];
  }
}

function methodTable(descriptor: string, method: CppMethod): Lines {
  const tables: ConstraintTables = new Map();
  const rules = method.parameters.map(({ type }) => ruleOf(tables, type));
  const paramsRule = isList(method) ? ruleList(rules) : rules[0];
  const resultRule = method.result && ruleOf(tables, method.result.type);
  const passing = isList(method) ? 'list' : method.passing === 'single' ? 'single' : 'whole';
  const names = method.passing === 'named' ? method.parameters.map(({ key }) => stringInitializer(key)) : [];
  const body = [
    ...(names.length > 0 ? bracedList('static constexpr std::string_view param_names[] = ', names, ';') : []),
    ...printTables(tables),
    ...(paramsRule ? [`using params_rule = ${paramsRule};`] : []),
    ...(resultRule ? [`using result_rule = ${resultRule};`] : []),
  ];
  const head = `template <> struct method_table<${descriptor}> : ${method.isNotification ? 'notification' : 'request'}_table<${descriptor}, params_form::${passing}>`;
  return body.length > 0 ? block(head, body, ';') : [`${head} {};`];
}

/** The tables of a definition of methods, which go where those of reflection do. */
export function printMethodTables(definition: Definition, shape: MethodsShape): Lines {
  const type = absoluteName(definition);
  switch (shape.kind) {
    case 'method': {
      const alias =
        shape.message && `template <> struct method_table<${absoluteName(shape.message)}> : method_table<${type}> {};`;
      return [...methodTable(type, shape.method), ...(alias ? [alias] : [])];
    }
    case 'service':
      return shape.methods.flatMap((method) => methodTable(`${type}::${method.name}`, method));
    case 'handler': {
      const service = absoluteName(shape.service);
      const visits = shape.methods.map(({ name }) => `f(${service}::${name}{}, &${type}::${name});`);
      const each = block('template <class F> static void each(F&& f)', visits);
      return block(`template <> struct service_table<${service}>`, [`using handler = ${type};`, ...each], ';');
    }
    default:
      return [];
  }
}
