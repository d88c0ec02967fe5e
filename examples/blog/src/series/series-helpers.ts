import { ClientError } from '../errors.js';

/** A topic and a volume, such as `typescript-2`. */
const SERIES_FORMAT = /^[a-z]+-\d+$/i;

export function validateSeriesId(seriesId: string): void {
  if (!SERIES_FORMAT.test(seriesId)) throw new ClientError(400, 'A series looks like typescript-2');
}

export function canonicalId(seriesId: string): string {
  return seriesId.toLowerCase();
}

export function equalSeriesIds(left: string, right: string): boolean {
  return canonicalId(left) === canonicalId(right);
}

/** Volume 10 comes after volume 9. */
export function compareSeriesIds(left: string, right: string): number {
  return canonicalId(left).localeCompare(canonicalId(right), 'en', { numeric: true });
}
