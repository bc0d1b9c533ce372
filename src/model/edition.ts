/** The choices in which editions differ. Passes ask for a choice, never for an edition's number. */
export interface Edition {
  /** A member with a default knows whether it was set, and is written only then. */
  tracksDefaults: boolean;
  /** Bytes, dates, bigints and 64-bit ids have a C++ type and a JSON form of their own. */
  hasWireTypes: boolean;
  /** An alias of an array, map, tuple or union with constraints is a type of its own. */
  wrapsConstrainedAliases: boolean;
  /** Alternatives that are one C++ string or number are that type, with the checks of any one of them. */
  mergesScalars: boolean;
  /** The calls that build a Zod, Valibot or TypeBox schema are read for their checks. */
  readsSchemaCalls: boolean;
  /** Types are named by the aliases, keys and tags near them, and identical ones are one type. */
  hasChosenNames: boolean;
  /** Generated types have `<`, `<<` and std::hash. */
  hasValueOperators: boolean;
  /** Large and recursive optionals and alternatives are on the heap. */
  hasCompactLayout: boolean;
}

const choices = (isOn: boolean): Edition => ({
  tracksDefaults: isOn,
  hasWireTypes: isOn,
  wrapsConstrainedAliases: isOn,
  mergesScalars: isOn,
  readsSchemaCalls: isOn,
  hasChosenNames: isOn,
  hasValueOperators: isOn,
  hasCompactLayout: isOn,
});

export const FIRST_EDITION: Edition = choices(false);

const EDITIONS: ReadonlyMap<unknown, Edition> = new Map([
  [1, FIRST_EDITION],
  [2, choices(true)],
]);

/** The edition of a number, if there is one. */
export const editionNumbered = (number: unknown): Edition | undefined => EDITIONS.get(number);

/** What to say of a value that is no edition's number. */
export const noSuchEdition = (given: unknown): string =>
  `there is no edition ${JSON.stringify(given)}: the editions are ${[...EDITIONS.keys()].join(' and ')}`;
