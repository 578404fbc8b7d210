// Shows the API's metric figures in the units that the open bridge asks for. The service gives the factors.

import { plain, significant, unit } from './format.js';

let shown = new Map();

/** Takes a bridge's `shown_units`. With none, all stays metric. */
export function useUnits(units = []) {
  shown = new Map(units.map((one) => [one.metric, one]));
}

export const unitName = (metric) => shown.get(metric)?.shown ?? metric;

export const inUnits = (value, metric) =>
  Number.isFinite(value) && shown.has(metric) ? value * shown.get(metric).shown_per_metric : value;

/** quantity(30.48, 'm') is "30.48 m" or "100 ft". */
export const quantity = (value, metric, format = plain) => unit(format(inUnits(value, metric)), unitName(metric));

/** A heading that ends in a metric unit in brackets, as it is to be shown, and what converts its values. */
export function headed(heading) {
  const [, name, metric] = /^(.*) \(([^()]+)\)$/.exec(heading ?? '') ?? [];
  return { heading: shown.has(metric) ? `${name} (${unitName(metric)})` : heading, of: (value) => inUnits(value, metric) };
}

/** The service's messages are metric. Each quantity in one is followed by the shown one, in brackets. */
export const glossed = (message) =>
  message?.replace(/(?<![\w.,])(\d[\d,]*(?:\.\d+)?) (km\/h|[A-Za-z]+)(?![\w/])/g, (text, number, metric) =>
    shown.has(metric) ? `${text} (${quantity(Number(number.replaceAll(',', '')), metric, significant)})` : text,
  );
