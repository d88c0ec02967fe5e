import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { hasModifier } from '../../ast/declarations.js';
import { groupBy } from '../../concepts/group-by.js';
import { FilePath } from '../../files/file-path.js';
import { fileOf } from '../data-model/layout.js';
import { isMember, type Member } from '../data-model/members.js';
import { retypeMembers } from '../data-model/retype-members.js';
import { NOT_OWN, SHARED_DECLARATION, type TypingContext, type WantedColumn } from '../data-model/typing.js';
import {
  createIdsModule,
  extendIdsModule,
  findIdsModule,
  importsOf,
  redirectImports,
  type Override,
} from './ids-module.js';

const memberOf = ({ column }: WantedColumn): Member | undefined => column.declarations.find(isMember);

/** The name under which a file exports the interface or object type that holds a member. */
function exportedOwnerOf({ parent }: ts.Node): string | undefined {
  const owner = ts.isTypeLiteralNode(parent) ? parent.parent : parent;
  const isNamed = ts.isInterfaceDeclaration(owner) || ts.isTypeAliasDeclaration(owner);
  const isExported =
    hasModifier(owner, ts.SyntaxKind.ExportKeyword) && !hasModifier(owner, ts.SyntaxKind.DefaultKeyword);
  return isNamed && isExported && !owner.typeParameters ? owner.name.text : undefined;
}

/** The members of `DB` that name one of these tables. */
function entriesFor(generated: ts.SourceFile, tables: ReadonlySet<string>): Override[] {
  return generated.statements
    .flatMap((node) => {
      const body = ts.isTypeAliasDeclaration(node) ? node.type : node;
      return ts.isInterfaceDeclaration(body) || ts.isTypeLiteralNode(body)
        ? body.members.filter(ts.isPropertySignature)
        : [];
    })
    .flatMap((entry) => {
      const [owner, name, type = ''] = [exportedOwnerOf(entry), declaredNameOf(entry), entry.type?.getText()];
      return owner && name && tables.has(type)
        ? { owner, name, type, isOptional: false, isColumn: false }
        : [];
    });
}

function layOver(context: TypingContext, generated: ts.SourceFile, columns: readonly WantedColumn[]): void {
  const existing = findIdsModule(context, generated);
  const [firstImport] = importsOf(context, generated);
  // By default, kysely-codegen writes into its own package.
  const isInstalled = generated.fileName.includes('/node_modules/');
  const folder = FilePath.parent(isInstalled && firstImport ? firstImport.file : fileOf(generated));
  const stem = /([^/]*?)(\.d)?\.[cm]?ts$/
    .exec(generated.fileName)?.[1]
    ?.replace(/[._-]?\b(generated|gen|index)\b[._-]?/g, '');
  const module = existing ? fileOf(existing) : context.pathForNewFile(folder, `${stem || 'db'}-with-ids`);

  const overrides = columns.flatMap((wanted): Override[] => {
    const member = memberOf(wanted);
    const owner = member && exportedOwnerOf(member);
    const entryFile = typeof wanted.table.handle === 'string' ? undefined : fileOf(wanted.table.handle);
    const isReachable =
      firstImport && entryFile && (entryFile === fileOf(generated) || context.isOwn(entryFile));
    if (!member || !owner || !isReachable) context.leave(wanted, NOT_OWN);
    else if (!context.hasOneType(member)) context.leave(wanted, SHARED_DECLARATION);
    else {
      const obstacle = context.obstacleToImport(module, wanted.type);
      if (!obstacle)
        return [
          {
            owner,
            name: wanted.column.name,
            isOptional: member.questionToken !== undefined,
            type: wanted.type,
            isColumn: true,
          },
        ];
      context.leave(wanted, obstacle);
    }
    return [];
  });
  if (overrides.length === 0 || !firstImport) return;
  const all = [...overrides, ...entriesFor(generated, new Set(overrides.map(({ owner }) => owner)))];
  const quotedSpecifier = isInstalled
    ? firstImport.literal.getText()
    : context.quotedSpecifier(module, fileOf(generated));
  if (existing) extendIdsModule(context, existing, all);
  else createIdsModule(context, module, { sourceFile: generated, quotedSpecifier }, all);
  redirectImports(context, generated, module, new Set(all.map(({ owner }) => owner)));
}

/** Hand-written tables are edited. Generated ones would lose the edit, and regenerating them needs a database. */
export function typeKyselyColumns(columns: readonly WantedColumn[], context: TypingContext): void {
  for (const [sourceFile, group] of groupBy(columns, (wanted) => memberOf(wanted)?.getSourceFile())) {
    if (context.isOwn(fileOf(sourceFile))) retypeMembers(group, context);
    else layOver(context, sourceFile, group);
  }
}
