import { existsSync } from 'node:fs';
import ts from '#typescript';
import { hasModifier } from '../../ast/declarations.js';
import { typeNameProblem } from '../../concepts/type-name.js';
import type { Unit } from '../../concepts/units.js';
import type { RecordedConcept } from '../../configs/record.js';
import { newFile, type FileChange } from '../../edits/changes.js';
import { specifierFor } from '../../edits/project-specifiers.js';
import type { TypeSpec } from '../../edits/render/render.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { kindNamed } from '../../kinds/index.js';
import { EMPTY_REPORT, PLAN_VERSION, type Plan } from '../../planner/plan/index.js';
import { recordChanges } from '../../planner/plan/record-change.js';
import type { GenerateRequest } from '../../planner/request.js';
import { placeTypeModule } from '../../planner/type-module/placement.js';
import { isInReachOf, recordedModuleFor, withModule } from '../../planner/type-module/recorded.js';
import { renderModule, type NewModule } from '../../planner/type-module/render.js';
import { startTrial } from '../../planner/verify/index.js';
import { loadProject, pathOf, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import { specOf } from './choose-kind.js';

function moduleThatExports(project: Project, request: GenerateRequest): FilePath | undefined {
  const { type } = request;
  const recorded = recordedModuleFor(project, request);
  if (recorded && existsSync(recorded)) return recorded;
  const declares = (statement: ts.Statement): boolean =>
    (ts.isTypeAliasDeclaration(statement) ||
      ts.isClassDeclaration(statement) ||
      ts.isInterfaceDeclaration(statement)) &&
    statement.name?.text === type &&
    hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  const sourceFile = project.sourceFiles.find(
    (file) => file.statements.some(declares) && isInReachOf(project, request, pathOf(file)),
  );
  return sourceFile && pathOf(sourceFile);
}

function placeNewModule(project: Project, request: GenerateRequest): FilePath {
  const { type, out } = request;
  const existing = out ? undefined : moduleThatExports(project, request);
  if (existing) {
    throw new UserError(
      `${type} already exists in ${RelativePath.between(project.root, existing)}, and no file is ever overwritten. ` +
        'Remove it first, choose another name, or name a new file with --out.',
    );
  }
  const file = placeTypeModule(project, {
    type,
    out: out ?? recordedModuleFor(project, request),
    command: 'generate',
    request,
  });
  if (!existsSync(file)) return file;
  throw new UserError(
    `${RelativePath.between(project.root, file)} already exists, and no file is ever overwritten. Name a new file with --out.`,
  );
}

/** An instant works with the project's duration type, which is generated beside it where there is none. */
function withDuration(project: Project, instant: NewModule): NewModule[] {
  const type = project.record?.concepts.find(({ kind }) => kind === 'duration')?.type ?? 'Duration';
  const request = { type, cwd: project.root, out: FilePath.parent(instant.file) };
  const existing = moduleThatExports(project, request);
  const file = existing ?? placeNewModule(project, request);
  const duration = { type, specifier: specifierFor(project, instant.file, file) };
  const first = { ...instant, spec: { ...instant.spec, duration } };
  return existing ? [first] : [first, { file, spec: { type, kind: 'duration', style: instant.spec.style } }];
}

function refuseIfBroken(project: Project, { spec }: NewModule, changes: readonly FileChange[]): void {
  const trial = startTrial(project, changes);
  const [error] = trial.newErrorsIn(trial.changedFiles);
  if (!error) return;
  const needs = spec.duration
    ? `, and a ${spec.duration.type} that counts milliseconds and has parse(), as a generated one does`
    : '';
  throw new UserError(
    `${spec.type} would not compile in this project: ${ts.flattenDiagnosticMessageText(error.diagnostic.messageText, ' ')}\n` +
      `Generated types need a module that can export values, with "lib" at ES2015 or later${needs}.`,
  );
}

const unitOf = (spec: TypeSpec): Unit | undefined => kindNamed(spec.kind).recipe?.(spec).unit;

/** The declarations that `brand` has typed would keep their values, and be read in the wrong unit. */
function refuseOtherUnit(spec: TypeSpec, recorded: RecordedConcept | undefined): void {
  const unit = unitOf(spec);
  if (!unit || !recorded?.unit || unit === recorded.unit) return;
  throw new UserError(
    `${spec.type} counts ${recorded.unit} in this project, and the generated type would count ${unit}. ` +
      `Give it --min and --max in ${recorded.unit}, or choose another name.`,
  );
}

function notesOn({ type, kind, style, min, max }: TypeSpec, request: GenerateRequest): string[] {
  const notes: string[] = [];
  if (!request.kind) notes.push(`${type} is of the kind ${kind}; --kind chooses another.`);
  if (min !== request.min)
    notes.push(`${type} runs from ${min} to ${max}; --min and --max choose other bounds.`);
  if (style === 'brand' && kindNamed(kind).isClass) {
    notes.push(
      `${type} is a class in either style, because a primitive could not carry what it must know at run time.`,
    );
  }
  if (style === 'class' || kindNamed(kind).isClass)
    notes.push(`brand cannot spread a class: give declarations the type ${type} by hand.`);
  return notes;
}

export function planGenerate(request: GenerateRequest): Plan {
  const { type } = request;
  const problem = typeNameProblem(type);
  if (problem) throw new UserError(problem);
  const project = loadProject({ ...request, mayBeEmpty: true });
  const recorded = project.record?.concepts.find((concept) => concept.type === type);
  const spec = specOf(request, recorded);
  refuseOtherUnit(spec, recorded);
  const asked = { file: placeNewModule(project, request), spec };
  const modules = spec.kind === 'instant' ? withDuration(project, asked) : [asked];

  const relative = (file: FilePath): RelativePath => RelativePath.between(project.root, file);
  const created = modules.map((module) => newFile(relative(module.file), renderModule(project, module)));
  refuseIfBroken(project, modules[0] ?? asked, created);
  const concepts = modules.map(({ file, spec }) => ({
    type: spec.type,
    kind: spec.kind,
    pattern: spec.pattern,
    unit: unitOf(spec),
    ...withModule(project, spec.type, file),
  }));
  const alsoCreated = modules
    .slice(1)
    .map(
      (other) => `${type} needs ${other.spec.type}, so that was generated too, in ${relative(other.file)}.`,
    );
  return {
    version: PLAN_VERSION,
    command: 'generate',
    type,
    module: relative(asked.file),
    changes: [...created, ...recordChanges(project.root, concepts)],
    report: { ...EMPTY_REPORT, notes: [...notesOn(spec, request), ...alsoCreated] },
  };
}
