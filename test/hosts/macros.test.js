// @duration 20
import { compile, describeWith, generateHeaders } from '../support/index.js';
import { checkAfter, checkNames, includeNames } from './checks.js';
import { hosts } from './hosts.js';

const [qt, xlib] = [hosts['Qt 6'], hosts.Xlib];
const both = { ...qt, text: `#include <QtCore/QObject>\n#include <QtCore/QDebug>\n${xlib.text}` };

describeWith([...qt.needs, ...xlib.needs], 'beside Qt and Xlib', () => {
  test("the runtime avoids the macros' names, and the generator knows them", () =>
    checkNames({ ...qt, text: qt.text + xlib.text }));

  test('generated code of such names compiles, and gives the macros back', async () => {
    const names = 'slots signals emit foreach forever qDebug None Bool Status True KeyPressMask DefaultScreen';
    await checkAfter(both, await includeNames(names.split(' ')), { runtime: ['rpc'] });
  });
});

describeWith(['gcc'], 'macros that only rename', () => {
  test("are left to a program that asks for them, and a library's find their names before and after", async () => {
    const source = (name) => `export namespace ${name} {
      export interface CreateFile { slots: number; None: Kind; other: number; all: CreateFile[] }
      export enum Kind { None, DeleteFile }
    }`;
    const names = ['own', 'early', 'late'];
    const folder = await generateHeaders(Object.fromEntries(names.map((name) => [`${name}.ts`, source(name)])));
    const text = `#define slots slots_
      #define None Nothing
      #define other another
      #define CreateFile MakeFile
      #include "own.hpp"
      #undef slots
      #undef None
      #undef other
      #undef CreateFile
      const own::MakeFile made{1, own::Kind::Nothing};
      const double sum = made.slots_ + made.another;

      #include "early.hpp"
      #define CreateFile CreateFileW
      #define DeleteFile DeleteFileW
      #include "late.hpp"
      const early::CreateFile first{1, early::Kind::DeleteFile};
      const late::CreateFile second{1, late::Kind::DeleteFile};
      #undef CreateFile
      namespace late { struct CreateFile; }
      static_assert(std::is_same_v<decltype(second), const late::CreateFile>);`;
    const options = { includes: [folder], flags: ['-Wunused-macros'], syntaxOnly: true };
    await expect(compile({ text }, options)).resolves.toBeDefined();
  });
});
