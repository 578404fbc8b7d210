// The marks that qualify a figure, the same in every view.
import { badge, h, svg } from '../lib/dom.js';
import { percent, probability, threshold } from '../lib/format.js';
import { RESTS_ON } from './lifetime.js';

const STATUS_WORDS = { mismatch: 'Files differ', failed: 'Not computed' };

const QUALITY = {
  sound: ['good', 'Sound data', 'No fault has been found in the records.'],
  corrected: ['info', 'Corrected data', 'The records have faults, and the figures allow for them.'],
  doubtful: ['warning', 'Doubtful data', 'The records have faults that may make the bridge look safer than it is.'],
  unchecked: ['plain', 'Data not checked yet', 'These results are from an earlier release.'],
};

/** Where nothing is measured, there is nothing to call sound. */
export const qualityMark = (status, measured = true) => status && (measured || status !== 'sound') && badge(...QUALITY[status]);

/** Takes a row of the fleet. */
export function dataMarks(row) {
  const { state, progress, message } = row.status;
  return [
    state === 'rebuilding' && badge('info', `Rebuilding ${percent(progress)}`, message),
    state in STATUS_WORDS && badge('critical', STATUS_WORDS[state], message),
    qualityMark(row.data_quality, row.rests_on !== 'design-traffic'),
    row.stale && badge('warning', 'Stale data', 'A site has sent nothing for longer than its settings allow.'),
    row.rests_on !== 'measured-traffic' && row.assessed_at && badge('plain', RESTS_ON[row.rests_on], 'No traffic has been measured yet.'),
    row.source === 'measured' && row.provisional && badge('plain', 'Provisional', 'Too few hours have been monitored.'),
    row.simulated && badge('plain', 'Simulated', 'The traffic is simulated, not measured on a road.'),
  ];
}

/** Bands of probability from the highest down, each with its own shape. `limits` is a fleet row. */
export function bands(limits) {
  const [repair, warning] = [limits.repair_probability, limits.warning_probability];
  return [
    {
      from: repair,
      tone: 'critical',
      label: `Repair threshold, ${threshold(repair)}`,
      shape: 'M0-6.5L6.5 0L0 6.5L-6.5 0z',
    },
    { from: warning, tone: 'warning', label: `Warning, from ${threshold(warning)}`, shape: 'M0-6L6 5H-6z' },
    {
      from: warning / 1000,
      tone: 'raised',
      label: `From ${threshold(warning / 1000)}`,
      shape: 'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
    },
    { from: 0, tone: 'low', label: 'Lower', shape: 'M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0' },
  ];
}

export const bandOf = (value, limits) => bands(limits).find((band) => value >= band.from);

export const CRACKED = { tone: 'critical', label: 'Crack found', shape: 'M-6-4l2-2l4 4l4-4l2 2l-4 4l4 4l-2 2l-4-4l-4 4l-2-2l4-4z' };

/** A crack stands out, however low the probability still is. */
export const sectionBand = (section, limits) => (section.inspected?.cracked ? CRACKED : bandOf(section.probability, limits));

export const bandSymbol = (band) =>
  svg(
    'svg',
    { class: 'symbol', viewBox: '-8 -8 16 16', width: 14, height: 14, role: 'img', 'aria-label': band.label },
    svg('path', { class: `band ${band.tone}`, d: band.shape }),
  );

/** A probability with the symbol of its band. */
export const markedProbability = (value, limits, band = bandOf(value, limits)) =>
  h('span', { class: 'marked' }, probability(value), bandSymbol(band));

export const markedSection = (section, limits) => markedProbability(section.probability, limits, sectionBand(section, limits));
