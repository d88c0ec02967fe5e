import { existsSync } from 'node:fs';
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { readRecord } from '../../configs/record-file.js';
import { RECORD_FILE, RECORD_VERSION, type RecordedConcept } from '../../configs/record.js';
import { changeToFile, newFile, type FileChange } from '../../edits/changes.js';
import { appendItems, layoutOf, printJson, printProperties } from '../../edits/json-edits.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';

const SCHEMA = './node_modules/eslint-plugin-primitive-obsession/schema.json';

/**
 * The change that adds concepts to the project's record or updates their entries; none if the record says all
 * that already. Lists only grow, and keys that are not given stay.
 */
export function recordChanges(root: FilePath, concepts: readonly RecordedConcept[]): FileChange[] {
  const file = FilePath.resolve(root, RECORD_FILE);
  const relative = RelativePath.between(root, file);
  if (!existsSync(file)) {
    const content = { $schema: SCHEMA, version: RECORD_VERSION, concepts: concepts.map(entryOf) };
    return [newFile(relative, `${printJson(content, layoutOf(''))}\n`)];
  }

  const record = readRecord(file);
  const text = readText(file);
  const tree = parseTree(text, [], { allowTrailingComma: true });
  if (!tree) return [];
  const list = findNodeAtLocation(tree, ['concepts']);
  const edits: TextEdit[] = [];
  const added: RecordedConcept[] = [];
  for (const entry of concepts.map(entryOf)) {
    const index = record.concepts.findIndex((known) => known.type === entry.type);
    const existing = list?.children?.[index];
    const recorded = record.concepts[index]?.module;
    const isSameModule =
      recorded && entry.module && FilePath.resolve(root, recorded) === FilePath.resolve(root, entry.module);
    if (existing)
      edits.push(...updateEntry(text, existing, isSameModule ? { ...entry, module: recorded } : entry));
    else added.push(entry);
  }
  const layout = layoutOf(text);
  if (list)
    edits.push(
      ...appendItems(
        text,
        list,
        added.map((entry) => printJson(entry, layout)),
      ),
    );
  else edits.push(...appendItems(text, tree, printProperties({ concepts: added }, layout)));
  return edits.length > 0 ? [changeToFile(relative, text, edits)] : [];
}

function entryOf({ type, kind, module, ...details }: RecordedConcept): RecordedConcept {
  const given = Object.entries(details).filter(([, value]) => typeof value === 'number' || value?.length);
  return { type, kind, module, ...Object.fromEntries(given) };
}

function updateEntry(text: string, existing: Node, entry: object): TextEdit[] {
  const edits: TextEdit[] = [];
  const missing: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(entry) as [string, unknown][]) {
    const node = findNodeAtLocation(existing, [key]);
    if (!node) {
      missing[key] = value;
    } else if (Array.isArray(value)) {
      const added = [...new Set(value)].filter(
        (word) => !node.children?.some((child) => child.value === word),
      );
      edits.push(
        ...appendItems(
          text,
          node,
          added.map((word) => JSON.stringify(word)),
        ),
      );
    } else if (value !== undefined && value !== node.value) {
      edits.push({ start: node.offset, end: node.offset + node.length, text: JSON.stringify(value) });
    }
  }
  return [...edits, ...appendItems(text, existing, printProperties(missing, layoutOf(text)))];
}
