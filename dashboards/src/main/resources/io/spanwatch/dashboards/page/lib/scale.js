// Places values on a chart's axis. A logarithmic axis is drawn as a linear one of exponents, which
// stays exact far below the smallest number that ECharts can put a tick at.
import { clock, date, dayAndMonth, plain, powerOfTen, short, significant } from './format.js';

const DAY_MS = 86400000;

function bounds(values) {
  const finite = values.filter(Number.isFinite);
  return finite.length ? finite.reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]) : [0, 1];
}

function logarithmic(axis, values, ticks) {
  const place = (value) => (value > 0 ? Math.log10(value) : null);
  const [least, most] = bounds(values.map(place));
  const max = Math.ceil(place(axis.max) ?? most);
  const lowest = Math.min(max - 1, Math.floor(place(axis.min) ?? Math.max(least, max - (axis.decades ?? 12))));
  const interval = Math.ceil((max - lowest) / ticks);
  const min = max - interval * Math.ceil((max - lowest) / interval);
  const formatter = (exponent) =>
    min >= -3 && max <= 3 ? plain(10 ** exponent) : exponent === 0 ? '1' : powerOfTen(exponent);
  return { place, option: { type: 'value', min, max, interval }, formatter };
}

/** Ticks whole hours or days apart. */
function timeline(axis, values, ticks) {
  const [least, most] = bounds(values);
  const hours = axis.type === 'hours';
  const label = (ms) =>
    !hours
      ? most - least > 300 * DAY_MS
        ? date(ms)
        : dayAndMonth(ms, 'UTC')
      : `${clock(ms, axis.zone)}\n${dayAndMonth(ms, axis.zone)}`;
  const unit = hours ? DAY_MS / 24 : DAY_MS;
  const [min, max] = most > least ? [least, most] : [least - unit, most + unit];
  const interval = unit * Math.ceil((max - min) / unit / Math.max(2, ticks - 1));
  return {
    place: (value) => value,
    option: { type: 'value', min, max, interval },
    formatter: label,
  };
}

function linear(axis, values, ticks) {
  const [least, most] = bounds(values);
  const size = Math.max(Math.abs(least), Math.abs(most));
  const years = axis.type === 'years';
  const fitted = axis.tight ? { min: least, max: most } : {};
  const label = years
    ? (year) => (Number.isInteger(year) ? String(year) : '')
    : size >= 1e5
      ? short
      : size < 1e-3
        ? (value) => significant(value, 2)
        : plain;
  return {
    place: (value) => value,
    option: {
      type: 'value',
      splitNumber: ticks,
      scale: years || axis.fromZero === false,
      minInterval: years || axis.whole ? 1 : 0,
      min: axis.min ?? fitted.min ?? null,
      max: axis.max ?? fitted.max ?? null,
    },
    formatter: label,
  };
}

/** Gives `place(value)`, the axis's ECharts `option`, and the `formatter` of its ticks. */
export function scale(axis, values, ticks) {
  if (axis.type === 'log') return logarithmic(axis, values, ticks);
  return axis.type === 'days' || axis.type === 'hours' ? timeline(axis, values, ticks) : linear(axis, values, ticks);
}
