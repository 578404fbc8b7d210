// Numbers and times for people to read. What does not exist is shown as a dash.
import { now } from './api.js';

export const NONE = '–';
const SPACE = '\u00a0';
const RAISED = { '-': '⁻', ...'⁰¹²³⁴⁵⁶⁷⁸⁹' };
const formats = new Map();

function cached(Type, locale, options) {
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Type(locale, options));
  return formats.get(key);
}

const number = (value, options) =>
  Number.isFinite(value)
    ? cached(Intl.NumberFormat, 'en-US', options)
        .format(value)
        .replace(/^-(?=[0.]*$)/, '')
        .replace('-', '−')
    : NONE;

export const fixed = (value, decimals) =>
  number(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
export const whole = (value) => fixed(value, 0);

/** An input as it was typed: 12.5, 0.16. */
export const plain = (value) => number(value, { maximumSignificantDigits: 6 });

export const powerOfTen = (exponent) => `10${[...String(exponent)].map((digit) => RAISED[digit]).join('')}`;

/** 0.0123 or 12,300; as 1.23 × 10⁻⁵ below 0.001 and from 10⁹. */
export function significant(value, digits = 3) {
  if (!Number.isFinite(value) || value === 0) return whole(value);
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return exponent < -3 || exponent >= 9
    ? `${mantissa.replace('-', '−')}${SPACE}×${SPACE}${powerOfTen(Number(exponent))}`
    : number(value, { minimumSignificantDigits: digits, maximumSignificantDigits: digits });
}

export const probability = (value) => significant(value, 3);

/** A limit, with no trailing zeros: 0.01 or 10⁻⁴. */
export const threshold = (value) =>
  value >= 0.001
    ? plain(value)
    : significant(value)
        .replace(/\.?0+(?=\s)/, '')
        .replace(/^1\s×\s/, '');

export const unit = (text, name) => (text === NONE ? NONE : `${text}${SPACE}${name}`);
export const percent = (share, decimals = 0) => unit(fixed(share === null ? NaN : 100 * share, decimals), '%');
export const signed = (text) => (/^[−–]|^[0.]+(\s|$)/.test(text) ? text : `+${text}`);
export const money = (amount, currency) => unit(whole(amount), currency);

/** 8.95M, for an axis or a leading figure. */
export const short = (value) => number(value, { notation: 'compact', maximumSignificantDigits: 4 });

/** "1 section", "1,200 vehicles". */
export const count = (n, one, many = `${one}s`) => `${whole(n)} ${n === 1 ? one : many}`;

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A code such as axle-load as words. */
export const words = (code) => capital(code.replace(/[-_]/g, ' '));

export const laneName = ({ lane, direction }) => `Lane ${lane}${direction === null ? '' : `, direction ${direction}`}`;

function moment(instant, timeZone, options) {
  if (!instant) return NONE;
  try {
    return cached(Intl.DateTimeFormat, 'en-GB', { timeZone, ...options }).format(new Date(instant));
  } catch {
    // The browser may not know the bridge's zone. A time names the zone that it is shown in.
    return cached(Intl.DateTimeFormat, 'en-GB', { timeZone: 'UTC', ...options }).format(new Date(instant));
  }
}

const DAY = { day: 'numeric', month: 'short', year: 'numeric' };
const MINUTE = { hour: '2-digit', minute: '2-digit' };

/** With no zone, times are in the browser's. */
export const time = (instant, zone) => moment(instant, zone, { ...DAY, ...MINUTE, timeZoneName: 'short' });
export const exactTime = (instant, zone) => moment(instant, zone, { ...DAY, ...MINUTE, second: '2-digit' });
export const clock = (instant, zone) => moment(instant, zone, MINUTE);
export const dayAndMonth = (instant, zone) => moment(instant, zone, { day: 'numeric', month: 'short' });

/** A date such as 2024-03-25, or the day of an instant in a zone. */
export const date = (day, zone = 'UTC') => moment(day, zone, DAY);

/** Today in a zone, as 2024-03-25. */
export const today = (zone) =>
  moment(now(), zone, { day: '2-digit', month: '2-digit', year: 'numeric' }).split('/').reverse().join('-');

export function ago(instant) {
  const minutes = (now() - Date.parse(instant)) / 60000;
  if (minutes < 1) return 'just now';
  if (minutes < 120) return `${Math.floor(minutes)} min ago`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} hours ago`;
  const days = minutes / 1440;
  return days < 730 ? `${Math.floor(days)} days ago` : `${fixed(days / 365.25, 1)} years ago`;
}

/** Data count by the hour, so their end lies ahead while the hour lasts. */
export const dataAge = (until) => (!until ? 'None yet' : Date.parse(until) > now() ? 'This hour' : capital(ago(until)));
