/** From any text to a C++ identifier that no keyword, macro or neighbour disturbs. */
import type { Edition } from '../model/edition.js';
import { toWord } from '../model/words.js';
import { LIBC_GLOBALS } from './libc/globals.js';
import { LIBC_MACROS } from './libc/macros.js';

const KEYWORDS = `
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
co_return co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert decltype default
delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable
namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires
return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
_Alignas _Alignof _Atomic _Bool _Complex _Float16 _Generic _Imaginary _Nonnull _Noreturn _Nullable _Pragma`;

const PREDEFINED_MACROS = 'linux unix i386 NDEBUG _DEBUG _GNU_SOURCE _LP64 _MSC_VER _WIN32 _WIN64 WIN32 WIN64';

export const WINDOWS_MACROS: string = `
ABSOLUTE ALTERNATE APIENTRY CALLBACK CDECL CONST DELETE DIFFERENCE DOMAIN ERROR FALSE FAR IGNORE IN INFINITE NEAR NOERROR
NO_DATA NO_ERROR OPAQUE OPTIONAL OUT OVERFLOW PASCAL PURE RELATIVE STRICT SYNCHRONIZE THIS THIS_ TRANSPARENT TRUE
UNDERFLOW UNICODE VOID WAIT_FAILED WAIT_TIMEOUT WINAPI WINDING cdecl far hyper interface near pascal small`;

/** What compilers keep for themselves, such as `__FILE__`, `__attribute__` and `__int128`; not `__proto__`. */
const COMPILER_NAME =
  /^(TS2CPP_|__builtin_|__(is|has)_[a-z_]+$|__[A-Z0-9_]+__$|__(alignof|asm|attribute|cdecl|const|cplusplus|declspec|extension|func|inline|int\d+|label|linux|null|restrict|signed|thread|typeof|unix|volatile|x86_64)(__)?$)/;

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

const RESERVED = new Set([KEYWORDS, PREDEFINED_MACROS, WINDOWS_MACROS, LIBC_MACROS].flatMap(wordsOf));

/** Generated code says `json::` and `std::`, and a recursive alias says `using variant::variant`. */
const RESERVED_FOR_TYPES = new Set(wordsOf('std json ts2cpp variant vector tuple map_t nullable_t open_enum'));

const RESERVED_GLOBALLY = new Set([...wordsOf(LIBC_GLOBALS), 'main', 'assert', 'offsetof']);

const QT_KEYWORDS = wordsOf('signals slots emit foreach forever');

/** The further names that gain a `_`, since a program could not write them after a library's header. */
export const keywordsOfHosts = (edition: Edition): readonly string[] => (edition.hasChosenNames ? QT_KEYWORDS : []);

export function isIdentifier(text: string): boolean {
  return /^\D/.test(text) && toWord(text) === text;
}

const escaped = (word: string): string => (RESERVED.has(`${word}_`) ? `${word}__` : `${word}_`);

/** The identifier for a member or enumerator. */
function toIdentifier(text: string): string {
  const word = toWord(text).replace(/^\d/, '_$&');
  return RESERVED.has(word) || COMPILER_NAME.test(word) ? escaped(word) : word;
}

/** The identifier for a type, constant or namespace. */
export function toTypeIdentifier(text: string, isGlobal: boolean, reserved: readonly string[] = []): string {
  const name = toIdentifier(text);
  const isReserved =
    RESERVED_FOR_TYPES.has(name) || reserved.includes(name) || (isGlobal && RESERVED_GLOBALLY.has(name));
  return isReserved ? `${name}_` : name;
}

/** `name`, or else the first of `name_2`, `name_3`… that is free. */
export function numbered(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); ++number) candidate = `${name.replace(/_$/, '')}_${number}`;
  return candidate;
}

/** One identifier for each text, all different. Those that need no change come first to their names. */
export function distinctIdentifiers(texts: readonly string[], reserved: readonly string[] = []): string[] {
  const wanted = texts.map(toIdentifier).map((name) => (reserved.includes(name) ? `${name}_` : name));
  const taken = new Set<string>();
  const keeps = wanted.map((name, index) => name === texts[index] && !taken.has(name) && taken.add(name));
  return wanted.map((name, index) => {
    const distinct = keeps[index] ? name : numbered(name, (candidate) => taken.has(candidate));
    taken.add(distinct);
    return distinct;
  });
}
