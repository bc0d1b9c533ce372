// Works out types from their syntax, so that each leaf keeps the refinement of the place that it came from. The
// checker only resolves names, and supplies what can hold no refinement.
import { SyntaxKind } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import { annotate } from './annotations.js';
import { isAssignable } from './conditions.js';
import { fromShape } from './conversions.js';
import { intersect, mergeObjects } from './intersections.js';
import { keysOf, lookUp } from './keys.js';
import { isUnlimited, rulesIn } from './limits.js';
import { mapArgument, mapKeys, mapMembers } from './mappings.js';
import {
  ANY,
  array,
  BOOLEAN,
  casesOf,
  lazy,
  list,
  literal,
  NEVER,
  NON_PRIMITIVE,
  object,
  partsOf,
  primitive,
  standIn,
  term,
  UNDEFINED,
  UNKNOWN,
  union,
  unsure,
} from './terms.js';

/** The aliases in which the oracle's text wraps the JSON form of a `Date` or `Set`, a brand, a `bigint` and a class. */
export const STAND_INS = ['BuiltIn', 'Branded', 'Big', 'Instance'];

const KEYWORDS = new Map([
  [SyntaxKind.AnyKeyword, ANY],
  [SyntaxKind.UnknownKeyword, UNKNOWN],
  [SyntaxKind.NeverKeyword, NEVER],
  [SyntaxKind.UndefinedKeyword, UNDEFINED],
  [SyntaxKind.ObjectKeyword, NON_PRIMITIVE],
  [SyntaxKind.BooleanKeyword, BOOLEAN],
  [SyntaxKind.NumberKeyword, primitive('number')],
  [SyntaxKind.StringKeyword, primitive('string')],
]);

const is = (node, name) => node?.kind === SyntaxKind[name];
const has = (node, modifier) => node.modifiers?.some((each) => is(each, modifier)) ?? false;
const bare = (node) => (is(node, 'ParenthesizedType') ? bare(node.type) : node);
const keyedBy = (node) => (node?.operator === SyntaxKind.KeyOfKeyword ? bare(node.type) : undefined);
const commentOn = (node) => /^\s*\/\*\*(.*?)\*\//s.exec(node.getSourceFile().text.slice(node.pos, node.end))?.[1] ?? '';
const originOf = (node, bound) => [node.getSourceFile().fileName, node.pos, node.end, ...bound.values()];

/** `bound` maps the symbols of type parameters, by their ids, to what they stand for. */
export class Evaluator {
  #types = new Map();
  #symbols = new Map();

  constructor({ checker, shapeOf }) {
    this.checker = checker;
    this.shapeOf = shapeOf;
  }

  type(node, bound = new Map()) {
    if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
    const [, rule] = Object.entries(this.#rules).find(([name]) => is(node, name)) ?? unsure(SyntaxKind[node.kind]);
    return this.#once(node, bound, (origin) => rule(node, bound, origin));
  }

  #once(node, bound, make) {
    const origin = originOf(node, bound);
    const { key } = term(SyntaxKind[node.kind], origin);
    if (!this.#types.has(key))
      this.#types.set(
        key,
        lazy(() => make(origin)),
      );
    return this.#types.get(key)();
  }

  #rules = {
    ParenthesizedType: (node, bound) => this.type(node.type, bound),
    LiteralType: (node) => this.#asChecked(node),
    UnionType: (node, bound) => union(node.types.map((each) => this.type(each, bound))),
    IntersectionType: (node, bound) => intersect(node.types.map((each) => this.type(each, bound))),
    ArrayType: (node, bound, origin) => array(origin, () => this.type(node.elementType, bound)),
    TupleType: (node, bound, origin) => this.#list(node.elements, bound, origin),
    TypeLiteral: (node, bound, origin) => this.#object(node.members, bound, origin),
    TypeReference: (node, bound) => this.#reference(node, node.typeName, bound),
    ExpressionWithTypeArguments: (node, bound) => this.#reference(node, node.expression, bound),
    ImportType: (node, bound) =>
      node.isTypeOf ? this.#typeOfValue(node, node.qualifier) : this.#reference(node, node.qualifier, bound),
    IndexedAccessType: (node, bound) => lookUp(this.type(node.objectType, bound), this.type(node.indexType, bound)),
    MappedType: (node, bound) => this.#mapped(node, bound),
    ConditionalType: (node, bound) => this.#distribute(node.checkType, bound, (each) => this.#condition(node, each)),
    InferType: (node, _, origin) => term('infer', origin, { variable: this.#symbolAt(node.typeParameter.name).id }),
    FunctionType: (node, bound, origin) => this.#function(node, bound, origin),
    TypeOperator: (node, bound) => {
      const operand = this.type(node.type, bound);
      return keyedBy(node) ? keysOf(operand) : list([operand], operand.elements, { isReadonly: true });
    },
    TypeQuery: (node) => this.#typeOfValue(node, node.exprName),
    TemplateLiteralType: (node, bound) => {
      const spans = node.templateSpans.map((span) => partsOf(this.type(span.type, bound)));
      if (spans.flat().some(({ kind }) => kind !== 'literal')) return this.#asChecked(node);
      const append = (heads, parts, index) =>
        heads.flatMap((head) => parts.map(({ value }) => `${head}${value}${node.templateSpans[index].literal.text}`));
      return union(spans.reduce(append, [node.head.text]).map((text) => literal(text)));
    },
    BigIntKeyword: () => standIn('Big', primitive('number')),
  };

  #asChecked(node) {
    return fromShape(this.shapeOf(this.checker.getTypeFromTypeNode(node)), originOf(node, new Map()));
  }

  #typeOfValue(node, name) {
    const [declaration, bound] = [this.#symbolAt(name).valueDeclaration.resolve(), new Map()];
    if (!is(declaration, 'FunctionDeclaration')) return this.#asChecked(node);
    return this.#function(declaration, bound, originOf(declaration, bound));
  }

  #symbolAt(name) {
    if (!this.#symbols.has(name)) {
      const symbol = this.checker.getSymbolAtLocation(name);
      this.#symbols.set(name, symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol);
    }
    return this.#symbols.get(name);
  }

  /** The symbol of the type parameter that the node names, if it does. */
  #parameterAt(node) {
    const symbol = is(node, 'TypeReference') ? this.#symbolAt(node.typeName) : undefined;
    return symbol?.flags & SymbolFlags.TypeParameter ? symbol : undefined;
  }

  #reference(node, name, bound) {
    const symbol = this.#symbolAt(name);
    if (symbol.flags & SymbolFlags.TypeParameter) return bound.get(symbol.id) ?? UNKNOWN;
    if (symbol.flags & (SymbolFlags.Enum | SymbolFlags.EnumMember) || /^(Uppercase|Capitalize)$/.test(symbol.name))
      return this.#asChecked(node);
    const given = (node.typeArguments ?? []).map((each) => () => this.type(each, bound));
    if (/^(Readonly)?Array$/.test(symbol.name))
      return array(originOf(node, bound), given[0], { isReadonly: symbol.name !== 'Array' });
    if (STAND_INS.includes(symbol.name)) return standIn(symbol.name, given[0]());

    const declarations = symbol.declarations
      .filter((each) => ['TypeAlias', 'Interface', 'Class'].some((kind) => is(each, `${kind}Declaration`)))
      .map((each) => each.resolve());
    const inner = new Map();
    for (const [index, parameter] of [...(declarations[0].typeParameters ?? [])].entries())
      inner.set(this.#symbolAt(parameter.name).id, given[index]?.() ?? this.type(parameter.defaultType, inner));
    return this.#once(declarations[0], inner, (origin) => this.#declared(declarations, inner, origin));
  }

  #declared(declarations, bound, origin) {
    const [first] = declarations;
    if (is(first, 'TypeAliasDeclaration'))
      return annotate(this.type(first.type, bound), rulesIn(commentOn(first), first.name.text));
    const nodes = declarations.flatMap((each) => [...each.members]);
    const own = this.#object(nodes, bound, origin);
    const bases = (first.heritageClauses?.[0].types ?? []).map((each) => this.type(each, bound));
    if (bases.some(({ kind }) => kind !== 'object')) unsure('a base that is no object');
    const inherited = mergeObjects(bases);
    return object(
      origin,
      [...inherited.members.filter(({ name }) => !own.members.some((each) => each.name === name)), ...own.members],
      [...inherited.indexes, ...own.indexes],
    );
  }

  #object(nodes, bound, origin) {
    const annotated = (node) => lazy(() => annotate(this.type(node.type, bound), rulesIn(commentOn(node))));
    const members = [...nodes]
      .flatMap((node) => (is(node, 'Constructor') ? [...node.parameters] : node))
      .filter((node) => node.name && !has(node, 'StaticKeyword'))
      .map((node) => ({
        name: node.name.text,
        optional: is(node.postfixToken, 'QuestionToken'),
        type: annotated(node),
      }));
    const indexes = [...nodes]
      .filter((node) => is(node, 'IndexSignature'))
      .map((node) => ({ keys: this.type(node.parameters[0].type, bound), type: annotated(node) }));
    return object(origin, members, indexes);
  }

  /** The elements of a tuple, or the parameters of a function. */
  #list(nodes, bound, origin) {
    const elements = [...nodes].flatMap((node) => {
      const isWrapped = ['RestType', 'OptionalType', 'NamedTupleMember', 'Parameter'].some((kind) => is(node, kind));
      const type = () => this.type(isWrapped ? node.type : node, bound);
      if (!is(node, 'RestType') && !node.dotDotDotToken)
        return { type, optional: is(node, 'OptionalType') || (isWrapped && node.questionToken !== undefined) };
      return type().kind === 'list' && isUnlimited(type().limits) ? type().elements : unsure('a spread');
    });
    return list(origin, elements);
  }

  #function({ parameters: nodes, type }, bound, origin) {
    const isOpen = nodes.length === 1 && nodes[0].dotDotDotToken;
    const parameters = isOpen ? this.type(nodes[0].type, bound) : this.#list(nodes, bound, origin);
    return term('function', origin, { parameters, result: this.type(type, bound) });
  }

  /** Calls `use` once for each alternative of `node` if that is a type parameter, and otherwise just once. */
  #distribute(node, bound, use) {
    const parameter = this.#parameterAt(bare(node));
    if (!parameter) return use(bound);
    return union(casesOf(bound.get(parameter.id)).map((part) => use(new Map(bound).set(parameter.id, part))));
  }

  #condition(node, bound) {
    const [source, target] = [node.checkType, node.extendsType].map((each) => this.type(each, bound));
    const inferred = new Map();
    const found = (variable, type) => inferred.set(variable, union([inferred.get(variable) ?? NEVER, type]));
    const holds = isAssignable(source, target, found);
    const whenTrue = () => this.type(node.trueType, new Map([...bound, ...inferred]));
    if (source === ANY && target !== ANY && target !== UNKNOWN)
      return union([whenTrue(), this.type(node.falseType, bound)]);
    return holds ? whenTrue() : this.type(node.falseType, bound);
  }

  #mapped(node, outer) {
    const { name, constraint } = node.typeParameter;
    const mappingIn = (bound) => {
      const at = (inner) => (key) => this.type(inner, new Map(bound).set(this.#symbolAt(name).id, key));
      const modifier = node.questionToken ? (is(node.questionToken, 'MinusToken') ? '-?' : '?') : '';
      return {
        origin: originOf(node, bound),
        modifier,
        valueAt: at(node.type),
        nameOf: node.nameType && at(node.nameType),
      };
    };
    const model = keyedBy(constraint);
    if (model) {
      const map = this.#parameterAt(model) ? mapArgument : mapMembers;
      return this.#distribute(model, outer, (bound) => map(mappingIn(bound), this.type(model, bound)));
    }
    // In `Pick<T, K extends keyof T>`, the members of `T` say which are optional.
    const picked = keyedBy(this.#parameterAt(constraint)?.declarations[0].resolve().constraint);
    return mapKeys(mappingIn(outer), partsOf(this.type(constraint, outer)), picked && this.type(picked, outer));
  }
}
