// The units that libraries and protocols fix, gathered from all frameworks.
import { FRAMEWORKS } from '../../frameworks/index.js';

const UNITS = FRAMEWORKS.flatMap(({ units }) => units ?? []);

export const KNOWN_RESULTS = UNITS.flatMap(({ results }) => results ?? []);
export const KNOWN_ARGUMENTS = UNITS.flatMap((units) => units.arguments ?? []);
export const KNOWN_OPTIONS = UNITS.flatMap(({ options }) => options ?? []);
export const KNOWN_FLAGS = UNITS.flatMap(({ flags }) => flags ?? []);
export const KNOWN_FIELDS = [...UNITS.flatMap(({ fields }) => fields ?? []), ...KNOWN_FLAGS];
export const KNOWN_HEADERS = UNITS.flatMap(({ headers }) => headers ?? []);
