// npm run build, which npm also runs before it packs the project or installs it from git.
import { buildGenerator } from './project.js';

buildGenerator();
