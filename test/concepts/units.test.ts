import { expect, test } from 'vitest';
import { convertedBy, factorBetween, unitOfName, withoutUnit } from '../../src/concepts/units.js';

const named = {
  nanoseconds: 'elapsedNs nanos',
  microseconds: 'latencyUs startMicros',
  milliseconds:
    'ms timeoutMs timeoutMS TIMEOUT_MS retry_after_ms delayMilliSeconds msUntilExpiry minDelayMs p95Ms timeoutPerTryMs delayMsOverride',
  seconds: 'seconds ttlSeconds TIMEOUT_SEC timeout_s expiresInSeconds minSeconds secondsLeft',
  minutes: 'idleMinutes diffMins expiresInMin',
  hours: 'max_age_hours',
  days: 'retentionDays trialDaysLeft',
  bytes: 'maxBytes byteLength bytesPerChunk',
  kilobytes: 'maxSizeKb sizeKiB',
  megabytes: 'MEMORY_MB',
  degrees: 'angleDeg degrees',
  radians: 'radians headingInRad',
  cents: 'priceCents amountMinorUnits',
  'whole currency': 'priceInDollars',
};

test.each(Object.entries(named))('names in %s', (unit, names) => {
  for (const name of names.split(' ')) expect(unitOfName(name), name).toBe(unit);
});

test.each(
  [
    'items ITEMS params forms secondItem second minLength min timeoutMin ns fullNs us day hour dayOfWeek radius',
    'framesPerSecond bytesPerSecond MS_PER_DAY ONE_DAY_MS secondsToMs weekDays msOfDay',
    'FIVE_MINUTES oneHour HOURS_24 last30Days users_last_30_days secondsDecimalDigits msTeamsPort timeout',
  ].flatMap((names) => names.split(' ')),
)('%s states no unit', (name) => {
  expect(unitOfName(name)).toBeUndefined();
});

test('factors convert between units of one dimension', () => {
  expect(factorBetween('minutes', 'milliseconds')).toBe(60_000);
  expect(convertedBy('seconds', 1000)).toBe('milliseconds');
  expect(convertedBy('milliseconds', 1 / 3_600_000)).toBe('hours');
  expect(convertedBy('megabytes', 1024 * 1024)).toBe('bytes');
  expect(convertedBy('megabytes', 1e6)).toBe('bytes');
  expect(convertedBy('degrees', Math.PI / 180)).toBe('radians');
  expect(convertedBy('seconds', 7)).toBeUndefined();
});

test.each(
  Object.entries({
    timeoutMs: 'timeout',
    timeoutMS: 'timeout',
    RETRY_DELAY_MS: 'RETRY_DELAY',
    _ttl_seconds: '_ttl',
    durationInMilliSeconds: 'duration',
    expiresInSeconds: 'expiresIn',
    msUntilExpiry: 'timeUntilExpiry',
    trialDaysLeft: 'trialTimeLeft',
    delayMsOverride: 'delayOverride',
    seconds: '',
    timeout: 'timeout',
  }),
)('%s without its unit is %s', (name, expected) => {
  expect(withoutUnit(name)).toBe(expected);
});
