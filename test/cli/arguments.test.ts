import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { COMMANDS } from '../../src/cli/commands.js';
import { brandRequest, generateRequest } from '../../src/cli/requests.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { runCli } from './run-cli.js';

describe('arguments', () => {
  it('become a request', () => {
    const line =
      '-p app brand UserId --names a,b --names=c --scope src/{a,b}/** --depth 2 --validate --out ids.ts';
    expect(brandRequest(parseArguments(line.split(' ')), '/home')).toEqual({
      type: 'UserId',
      cwd: '/home',
      project: '/home/app',
      out: '/home/ids.ts',
      names: ['a', 'b', 'c'],
      scope: ['src/{a,b}/**'],
      depth: 2,
      validate: true,
    });
    const bounded = parseArguments('generate Latitude --min -90 --max=90'.split(' '));
    expect(generateRequest(bounded, '/home')).toMatchObject({ min: -90, max: 90 });
  });

  it.each([
    ['brnad UserId', 'There is no command "brnad". Did you mean brand?'],
    ['constructor', 'The commands are scan, brand, extract, generate, apply.'],
    ['--hlep', 'Did you mean --help?'],
    ['brand UserId --dryrun', 'brand has no option --dryrun. Did you mean --dry-run?'],
    ['brand UserId --dry', 'Did you mean --dry-run?'],
    ['brand UserId --pattern x', 'It belongs to generate.'],
    ['brand UserId --dry-run=false', '--dry-run takes no value'],
    ['brand UserId --out --dry-run', '--out needs a value'],
    ['brand UserId --depth', '--depth needs a value'],
    ['brand UserId --depth=-1', '--depth must be a whole number'],
    ['brand UserId --depth 1 --depth 2', '--depth is given twice'],
    ['brand UserId --kind uid', 'Did you mean id?'],
    ['brand UserId --plan p.json --dry-run', 'cannot be used together'],
    ['brand UserId --explain src/a.ts', '--explain needs a file and a line'],
    ['brand UserId --out ids.js', '--out must name a TypeScript file'],
    ['brand UserId --scope src/a src/b', 'in quotes'],
    ['extract UserId PostId', 'one <Type> at a time'],
    ['brand UserId --ids', '--ids takes every id'],
    ['brand UserId PostId --names author', '--names is about one type'],
    ['brand', 'for example: primitive-obsession brand UserId'],
    ['brand user-id', '"user-id" is not a valid type name. Did you mean UserId?'],
    ['brand userId', 'Did you mean UserId?'],
    ['brand 1st', 'not a valid type name'],
    ['brand ../Up', 'not a valid type name'],
    ['brand class', 'is a keyword'],
    ['generate Promise', 'hide the built-in'],
    ['generate Code --pattern (', '--pattern must be a valid regular expression'],
    ['generate Angle --max lots', '--max must be a number'],
    ['extract SeriesId --from gone.ts', 'gone.ts. Check the path given to --from.'],
    ['scan --format jsno', 'Did you mean json?'],
    ['scan src', 'scan -p src'],
  ])('refuses %s', async (line, message) => {
    const root = temporaryFolder();
    const { exitCode, stdout, stderr } = await runCli(root, line);
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect([exitCode, stdout, contentsOf(root)]).toEqual([2, '', {}]);
  });
});

describe('help', () => {
  it.each(Object.keys(COMMANDS))('for %s names each flag, and its examples are valid', async (command) => {
    const { exitCode, stdout } = await runCli('.', [command, '--help']);
    expect(exitCode).toBe(0);
    for (const flag of Object.keys(COMMANDS[command].flags)) expect(stdout).toContain(`--${flag}`);
    const examples = [...stdout.matchAll(/^ {2}primitive-obsession ([^>#]*)/gm)];
    expect(examples.length).toBeGreaterThan(1);
    for (const [, line] of examples)
      expect(parseArguments(line!.trim().split(' '))).toMatchObject({ wants: 'run', command });
  });

  it('is what no arguments give', async () => {
    expect((await runCli('.', [])).stdout).toMatch(/Commands:[^]*brand <Type>[^]*Examples:/);
  });

  it('tells the version', async () => {
    expect((await runCli('.', '--version')).stdout).toBe(
      `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`,
    );
  });
});
