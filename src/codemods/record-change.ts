import { existsSync } from 'node:fs';
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { readRecord } from '../configs/record-file.js';
import { RECORD_FILE, RECORD_VERSION, type RecordedConcept } from '../configs/record.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { changeToFile, newFile } from './edits.js';
import { appendItems, layoutOf, printJson, printProperties } from './json-edits.js';
import type { FileChange, TextEdit } from './plan.js';

const SCHEMA = './node_modules/eslint-plugin-primitive-obsession/schema.json';

/**
 * The change that adds a concept to the project's record or updates its entry, or undefined if the record
 * says all that already. Lists only grow, and keys that are not given stay.
 */
export function recordChange(root: FilePath, concept: RecordedConcept): FileChange | undefined {
  const { type, kind, module, ...details } = concept;
  const given = Object.entries(details).filter(([, value]) => value?.length);
  const entry = { type, kind, module, ...Object.fromEntries(given) };
  const file = FilePath.resolve(root, RECORD_FILE);
  if (!existsSync(file)) {
    const content = { $schema: SCHEMA, version: RECORD_VERSION, concepts: [entry] };
    return newFile(RelativePath.between(root, file), `${printJson(content, layoutOf(''))}\n`);
  }

  const record = readRecord(file);
  const text = readText(file);
  const tree = parseTree(text, [], { allowTrailingComma: true });
  if (!tree) return undefined;
  const concepts = findNodeAtLocation(tree, ['concepts']);
  const index = record.concepts.findIndex((known) => known.type === type);
  const existing = concepts?.children?.[index];
  const recorded = record.concepts[index]?.module;
  if (recorded && module && FilePath.resolve(root, recorded) === FilePath.resolve(root, module)) {
    entry.module = recorded;
  }

  let edits: TextEdit[];
  if (existing) edits = updateEntry(text, existing, entry);
  else if (concepts) edits = appendItems(text, concepts, [printJson(entry, layoutOf(text))]);
  else edits = appendItems(text, tree, printProperties({ concepts: [entry] }, layoutOf(text)));
  return edits.length > 0 ? changeToFile(RelativePath.between(root, file), text, edits) : undefined;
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
