import fs from 'node:fs';
import path from 'node:path';
import { project, tsconfig } from './brand/project.js';

interface Package {
  readonly manifest?: object;
  readonly options?: object;
  readonly uses?: readonly string[];
  readonly files: Record<string, string>;
}

/** An installed npm workspace. The package in `libs/maths` is named `@x/maths`. */
export function workspace(packages: Record<string, Package>) {
  const files: Record<string, string> = {
    'package.json': JSON.stringify({ private: true, workspaces: ['apps/*', 'libs/*'] }),
  };
  for (const [folder, { manifest, options, uses = [], files: own }] of Object.entries(packages)) {
    const dependencies = Object.fromEntries(uses.map((name) => [`@x/${name}`, '*']));
    const name = `@x/${path.basename(folder)}`;
    files[`${folder}/package.json`] = JSON.stringify({ name, private: true, dependencies, ...manifest });
    files[`${folder}/tsconfig.json`] = tsconfig({ lib: ['es2015'], ...options }, { include: ['**/*.ts'] });
    for (const [file, text] of Object.entries(own)) files[`${folder}/${file}`] = text;
  }
  const app = project(files);
  fs.rmSync(`${app.root}/tsconfig.json`);
  fs.mkdirSync(`${app.root}/node_modules/@x`, { recursive: true });
  for (const folder of Object.keys(packages))
    fs.symlinkSync(`../../${folder}`, `${app.root}/node_modules/@x/${path.basename(folder)}`);
  return app;
}
