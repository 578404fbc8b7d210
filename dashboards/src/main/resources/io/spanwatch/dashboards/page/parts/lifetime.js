// Charts over a bridge's lifetime, on an axis of calendar years.
import { COLOURS, DESIGN, MEASURED } from '../lib/chart.js';
import { count, money, probability, threshold } from '../lib/format.js';

export const YEARS = { name: 'Calendar year', type: 'years', tight: true };

/** 2024-07-02 as 2024.5. */
export function yearOf(instant) {
  const moment = new Date(instant);
  const year = moment.getUTCFullYear();
  return year + (moment - Date.UTC(year, 0)) / (Date.UTC(year + 1, 0) - Date.UTC(year, 0));
}

export const RESTS_ON = {
  'design-traffic': DESIGN.name,
  gauges: 'Gauges and design traffic',
  'measured-traffic': MEASURED.name,
};

export const isMeasured = ({ verdict }) => verdict.rests_on === 'measured-traffic';

/** What the leading figures rest on, or null where they are the design's own. */
export const leadingName = ({ verdict }) => (verdict.rests_on === 'design-traffic' ? null : RESTS_ON[verdict.rests_on]);

/** The note under a leading figure. */
export const againstDesign = (assessment, text) =>
  leadingName(assessment) ? `design traffic: ${text}` : 'from design traffic';

/** Measured beside design, or design alone while nothing has been measured. */
export const beside = (assessment, measured, design, pointsOf, style = {}) => [
  leadingName(assessment) &&
    measured && { ...MEASURED, name: leadingName(assessment), ...style, points: pointsOf(measured) },
  { ...DESIGN, ...style, area: false, points: pointsOf(design) },
];

/** A year's figures hold at its end, and are drawn there. */
export const yearPoints = (bridge, years, valueOf, textOf) =>
  years.map((year) => [
    yearOf(bridge.opened) + year.year,
    valueOf(year),
    `${year.calendar_year}, end of year ${year.year}`,
    textOf?.(year),
  ]);

/** The probability at the two ends of the yearly damage's interval. */
export const probabilityBand = (bridge, years) => ({
  name: 'Nine times in ten',
  kind: 'band',
  colour: COLOURS.measured,
  points: years
    .filter((year) => year.probability_interval)
    .map(({ year, probability_interval: { low, high } }) => [yearOf(bridge.opened) + year, low, undefined, undefined, high]),
});

export const asOfEvent = (assessment) => ({ x: yearOf(assessment.as_of), label: 'Assessed' });

/** It reaches well below the threshold, and below the highest probability of these years. */
export function probabilityAxis(repairProbability, years) {
  const highest = Math.max(1e-36, ...years.map((year) => year.probability));
  return {
    name: 'Probability of failure',
    type: 'log',
    max: 1,
    min: Math.min(repairProbability * 1e-6, highest * 1e-4),
    show: probability,
  };
}

export const repairThreshold = (value, label = 'Repair threshold') => ({
  y: value,
  label: `${label} ${threshold(value)}`,
});

export const costAxis = (currency) => ({
  name: `Discounted cost (${currency})`,
  show: (amount) => money(amount, currency),
});

export const FORECAST_REPAIRS = { name: 'Forecast repair', kind: 'points', symbol: 'triangle', colour: COLOURS.other };

export const forecastRepairs = (bridge, assessment, valueOf) => ({
  ...FORECAST_REPAIRS,
  points: yearPoints(
    bridge,
    assessment.forecast.filter((year) => year.forecast_repairs > 0),
    valueOf,
    (year) => count(year.forecast_repairs, 'section'),
  ),
});

/** Diamonds at the height `y`, one for each repair in the log that stands. */
export const recordedRepairs = (log, y) => ({
  name: 'Recorded repair',
  kind: 'points',
  symbol: 'diamond',
  size: 11,
  colour: '#00805c',
  points: log
    .filter((entry) => entry.kind === 'repair' && !entry.withdrawn)
    .map((entry) => [yearOf(entry.date), y(yearOf(entry.date)), entry.date, entry.section]),
});
