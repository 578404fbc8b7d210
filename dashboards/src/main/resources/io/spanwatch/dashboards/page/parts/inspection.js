// What the views say and ask about inspections.
import { COLOURS } from '../lib/chart.js';
import { field } from '../lib/dialog.js';
import { h, notice } from '../lib/dom.js';
import { date, money, probability, significant, words } from '../lib/format.js';
import { inUnits, quantity, unitName } from '../lib/units.js';
import { YEARS, asOfEvent, yearOf } from './lifetime.js';

export const choice = (attributes, pairs) =>
  h(
    'select',
    attributes,
    pairs.map(([value, label]) => h('option', { value }, label)),
  );

export const methodChoices = (bridge) => bridge.inspection_methods.map(({ name }) => [name, words(name)]);
export const RESULTS = [
  ['no-crack', 'No crack'],
  ['crack', 'Crack'],
];

export const depthBox = () => h('input', { name: 'depth', inputmode: 'decimal', autocomplete: 'off' });
export const depthField = (box) => field(`Crack depth (${unitName('mm')}), if measured`, box);

/** Reads a depth that is typed in the bridge's units. */
export function depthMm(text = '') {
  if (text.trim() === '') return undefined;
  const depth = /^\d*[.,]?\d+$/.test(text.trim()) ? Number(text.replace(',', '.')) : 0;
  if (depth === 0) throw new Error(`Write the depth in ${unitName('mm')} as a positive number, such as 0.5.`);
  return Number((depth / inUnits(1, 'mm')).toPrecision(12));
}

/** "Crack, 4 mm deep", for an entry or an observation. */
export const resultOf = ({ result, depth_mm: depth }) =>
  result === 'crack' ? `Crack${depth ? `, ${quantity(depth, 'mm')} deep` : ''}` : 'No crack';

export const adviceNotice = (bridge, section) =>
  section.next_inspection_method &&
  notice(
    'info',
    `Next inspection: ${section.next_inspection_calendar_year}, ${section.next_inspection_method}.`,
    `After its price, it is expected to save ${money(section.inspection_saving, bridge.costs.currency)}.`,
  );

const CONCLUSIONS = {
  failed: 'The crack has reached the critical depth, which is a failure.',
  'unlikely-crack': 'This section’s model can hardly explain so deep a crack. The probability is held at the repair threshold or above.',
  'worse-than-model': 'This section’s model is wrong: its damage can hardly explain the crack. The probability is taken as 1.',
  'better-than-model': 'This section’s model is wrong: far more cracking should have been found. The inspections are given no credit.',
};

/** The latest crack since the last repair, or else the latest inspection, and what follows from them all. */
export function findingNotice({ inspected, probability_uninspected: uninspected }) {
  if (!inspected) return null;
  const one = inspected.observations.findLast(({ result }) => result === 'crack') ?? inspected.observations.at(-1);
  return notice(
    inspected.cracked ? 'critical' : inspected.conclusion in CONCLUSIONS ? 'warning' : 'info',
    `${resultOf(one)}.`,
    `${words(one.method)} inspection of ${date(one.date)}. `,
    CONCLUSIONS[inspected.conclusion] ?? `With no inspection, the probability would be ${probability(uninspected)}.`,
    inspected.cracked && inspected.conclusion === 'updated' && ' The probability can be low while a crack is shallow, and rises fast. Have an engineer judge it.',
  );
}

/** Points of a section's course. One that follows an inspection is headed by it. */
export const coursePoints = (bridge, course, valueOf) =>
  course.map((point) => {
    const { observation: seen, age_years: age } = point;
    return [yearOf(bridge.opened) + age, valueOf(point), seen ? `${date(seen.date)}, ${seen.method}: ${resultOf(seen).toLowerCase()}` : undefined];
  });

export const INSPECTIONS = { name: 'Inspection', kind: 'points', colour: COLOURS.ink };
export const UNINSPECTED = { name: 'With no inspection', colour: '#9a4a86', dash: [2, 3], behind: true };

export function crackDepth(bridge, assessment, { course, critical_depth_mm: criticalMm }) {
  const known = course.filter((point) => point.depth);
  const lows = coursePoints(bridge, known, ({ depth }) => depth.low_mm);
  const measured = course.filter((point) => point.observation?.depth_mm);
  return {
    x: YEARS,
    y: { name: 'Crack depth (mm)', type: 'log', min: 0.03, show: significant },
    events: [asOfEvent(assessment)],
    thresholds: [
      { y: criticalMm, label: `Critical depth ${quantity(criticalMm, 'mm', significant)}` },
      { y: 1, label: 'Least that is reported', colour: COLOURS.design },
    ],
    series: [
      { name: 'Median', points: coursePoints(bridge, known, ({ depth }) => depth.median_mm) },
      {
        name: 'Nine times in ten',
        kind: 'band',
        colour: COLOURS.measured,
        points: lows.map(([at, low], i) => [at, low, undefined, undefined, known[i].depth.high_mm]),
      },
      { ...INSPECTIONS, name: 'Measured', points: coursePoints(bridge, measured, ({ observation }) => observation.depth_mm) },
    ],
  };
}
