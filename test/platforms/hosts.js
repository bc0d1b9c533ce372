// The suites of matrix.js that put the whole runtime and published protocols beside Qt, Xlib and Windows.
import path from 'node:path';
import { checkAfter, checkNames, checkQuiet, includeNames } from '../hosts/checks.js';
import { hosts } from '../hosts/hosts.js';
import { compile, compileAndRun, generateHeaders, root, tempFolder } from '../support/index.js';

const runtime = ['json', 'rpc', 'net', 'adapters/nlohmann', 'adapters/boost_json', 'adapters/pugixml'];

let lspFolder;
function lsp() {
  const entry = path.join(root, 'node_modules/vscode-languageserver-protocol/lib/common/api.d.ts');
  lspFolder ??= generateHeaders([entry], ['--namespace', 'lsp']);
  return lspFolder;
}

/** `flags` are for the libraries that the runtime's headers include. */
async function checkHost(host, names, flags = []) {
  checkNames(host);
  const all = { toolchain: host.toolchain, flags: [...host.flags, ...flags], syntaxOnly: true };
  const generated = `${await includeNames(names.split(' '))}#include "${await lsp()}/api.hpp"\n`;
  await checkAfter(host, generated, { ...all, runtime });
  await compile(
    { text: runtime.map((name) => `#include <ts2cpp/${name}.hpp>\n`).join('') + generated + host.text },
    all,
  );
}

const RENAMED = `export namespace api {
  export interface CreateFile { kind: 'create'; DeleteFile?: DeleteFile; more: CreateFile[] }
  export interface DeleteFile { operation: Operation; GetObject: number }
  export enum Operation { CreateFile, SendMessage, REGISTERED }
  export const MessageBox = 7;
  export namespace SendMessage { export interface Params { n: number } }
  /** @service */
  export interface Files { CopyFile(file: CreateFile): number }
}`;

/** Translation units that differ in <windows.h>, its place and UNICODE pass the same types to each other. */
async function checkRenamed(platform) {
  const [windows, api] = ['#include <windows.h>\n', '#include "api.hpp"\n'];
  const starts = [api, windows + api, api + windows].flatMap((start) => [start, `#define UNICODE\n${start}`]).slice(1);
  const signature = (index) => `int unit${index}(const api::CreateFile& file, api::SendMessage::Params params)`;
  const units = starts.map((start, index) => [
    `unit${index}.cpp`,
    `${start}${signature(index)}
    {
        static_assert(api::Files::CopyFile::method == "CopyFile" && api::MessageBox == 7);
        return file.more.size() == 1 && params.n == static_cast<int>(api::Operation::SendMessage);
    }`,
  ]);
  const main = `${windows}${api}#include <ts2cpp/rpc.hpp>
    ${starts.map((_, index) => `${signature(index)};`).join('\n')}
    struct Handler : api::FilesHandler
    {
        double CopyFile(const api::CreateFile& file) override { return file.DeleteFile->GetObject; }
    };
    int main()
    {
        const auto file = json::parse<api::CreateFile>(
            R"({"kind":"create","DeleteFile":{"operation":2,"GetObject":4},"more":[{"kind":"create","more":[]}]})");
        const int agreeing = ${starts.map((_, index) => `unit${index}(file, {1})`).join(' + ')};
        std::printf("%d %g", agreeing, Handler().CopyFile(file));
    }`;
  const files = { ...Object.fromEntries(units), 'main.cpp': main };
  const folder = tempFolder(files);
  const sources = Object.keys(files).map((name) => path.join(folder, name));
  const includes = [await generateHeaders({ 'api.ts': RENAMED })];
  expect(await compileAndRun(sources, { ...platform, includes })).toBe('5 4');
}

export const hostSuites = {
  'generated-warnings': checkQuiet,
  async qt() {
    const names = 'slots signals emit foreach forever qApp qDebug qPrintable Q_OBJECT QT_VERSION';
    for (const name of ['Qt 5', 'Qt 6']) await checkHost(hosts[name], names);
  },
  xlib: () => checkHost(hosts.Xlib, 'None Bool Status True False Success Always KeyPress Above RootWindow XK_a'),
  async 'windows-macros'(platform) {
    const names = 'REGISTERED CreateFile DeleteFile GetObject SendMessage CopyMemory Yield TEXT S_OK s_addr min IN';
    // The other libraries are only headers, which lie among those of the host.
    for (const name of ['Windows', 'Windows with UNICODE'])
      await checkHost(hosts[name], names, ['-idirafter', '/usr/include']);
    await checkRenamed(platform);
    const use = 'lsp::CreateFile create; lsp::DeleteFile remove_; auto kind = lsp::CreateFile::kind;';
    await compile(
      { text: `#include "${await lsp()}/api.hpp"\n#include <windows.h>\n${use}` },
      { ...platform, syntaxOnly: true },
    );
  },
};
