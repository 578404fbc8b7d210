// The fields of the form for a new bridge, and the file that they make. The service judges that file.

/** The units of the form's dimensions, as the file's keys end. */
export const SUFFIXES = {
  metric: { length: 'm', modulus: 'm3', area: 'm2' },
  us: { length: 'ft', modulus: 'in3', area: 'in2' },
};

/** Where the form starts. All values are text, as typed. A dimension is held by its unit, and is never read in another. */
export const example = () => ({
  name: 'My bridge',
  id: 'my-bridge',
  opened: '1995-01-01',
  lifetime_years: '75',
  timezone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
  units: 'metric',
  spans: [{ length: { m: '22', ft: '72' } }, { length: { m: '22', ft: '72' } }],
  lanes: [{ site: 'my-site', lane: '1', direction: '', heading: 'forward', girder_share: '0.7' }],
  sections: [
    { id: 'span', x: { m: '9', ft: '30' }, every: {}, effect: 'moment', size: { m3: '0.024', in3: '1460' }, detail: 'EN 80' },
    { id: 'pier', x: { m: '22', ft: '72' }, every: {}, effect: 'moment', size: { m3: '0.02', in3: '1220' }, detail: 'EN 71' },
  ],
  design_traffic: { model: 'FLM4 medium-distance', vehicles_per_year: '125000' },
  costs: {
    currency: 'EUR',
    initial: '900000',
    maintenance_per_year: '9000',
    inspection_per_year: '2500',
    failure: '990000',
    repair: '99000',
    discount_percent: '2',
  },
});

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Anything that YAML could read as more than one value is quoted, so "22,5" is refused and not split. */
function value(typed = '') {
  const text = typed.trim();
  const plain = NUMBER.test(text) || (/^[\p{L}\p{N}][\p{L}\p{N} ._/+'-]*$/u.test(text) && !/^(null|true|false|yes|no|on|off)$/i.test(text));
  return plain ? text : JSON.stringify(text);
}

const inline = (pairs) =>
  `{${Object.entries(pairs)
    .filter(([, typed]) => typed !== undefined)
    .map(([key, typed]) => `${key}: ${value(typed)}`)
    .join(', ')}}`;

const list = (items) => (items.length === 0 ? ' []' : items.map((item) => `\n  - ${inline(item)}`).join(''));

const lane = (row) => ({
  ...row,
  direction: row.direction.trim() || undefined,
  heading: row.heading === 'forward' ? undefined : row.heading,
});

function section({ id, x, every, effect, size, detail }, { length, modulus, area }) {
  const [kind, side] = effect.split(' ');
  const keyed = (stem, dimension, unit) => ({ [`${stem}_${unit}`]: dimension[unit] ?? '' });
  // A step that was typed in the other unit is asked for again.
  const row = Object.values(every).some((typed) => typed.trim());
  return {
    ...(row ? { id_prefix: id, ...keyed('from', x, length), ...keyed('every', every, length) } : { id, ...keyed('x', x, length) }),
    ...(kind === 'moment' ? keyed('section_modulus', size, modulus) : { effect: kind, side, ...keyed('shear_area', size, area) }),
    detail,
  };
}

export function bridgeText(form) {
  const [model, mix] = form.design_traffic.model.split(' ');
  const { costs } = form;
  const units = SUFFIXES[form.units];
  const percent = costs.discount_percent.trim();
  const rate = NUMBER.test(percent) ? String(Number((percent / 100).toPrecision(12))) : percent;
  return `# One file describes one bridge. Every key is explained in the manual, under "The bridge file".
id: ${value(form.id)} # results are stored under it
name: ${value(form.name)}
opened: ${value(form.opened)} # damage adds up from this date
lifetime_years: ${value(form.lifetime_years)}
timezone: ${value(form.timezone)} # for dates, and for records whose time has no offset
units: ${form.units} # in which results are shown: metric or us

# One girder, continuous over pinned supports.
structure:
  spans_${units.length}: [${form.spans.map((span) => value(span.length[units.length])).join(', ')}]

# Which weigh-in-motion records cross the bridge, and how much of each vehicle the girder carries.
# Design traffic runs in the first lane.
lanes:${list(form.lanes.map(lane))}

# The fatigue details. Repairs are recorded against their ids.
sections:${list(form.sections.map((one) => section(one, units)))}

# Shown beside the measured result, and in its place until there is one.
design_traffic: ${inline({ model, mix, vehicles_per_year: form.design_traffic.vehicles_per_year })}

costs:
  currency: ${value(costs.currency)}
  initial: ${value(costs.initial)}
  maintenance_per_year: ${value(costs.maintenance_per_year)}
  inspection_per_year: ${value(costs.inspection_per_year)}
  failure: ${value(costs.failure)} # of one section
  repair: ${value(costs.repair)} # of one section
  discount_rate: ${value(rate)} # a fraction: 0.02 is 2 %
`;
}
