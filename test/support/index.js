export { root } from '../../scripts/project.js';
export { cliPath, generateHeaders, ts2cpp } from './cli.js';
export {
  compile,
  compileAndRun,
  compileDoctest,
  includeDir,
  launch,
  runDoctest,
  toolchains,
  tryCompile,
} from './cpp.js';
export { listFiles, readText, tempFolder, writeFiles } from './folders.js';
export { describeWith, describeWithData, sharedData } from './needs.js';
export { run, tryRun } from './process.js';
