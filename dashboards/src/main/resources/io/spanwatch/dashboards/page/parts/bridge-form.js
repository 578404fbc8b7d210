// The form for a bridge of the usual kind.
import { field } from '../lib/dialog.js';
import { card, h } from '../lib/dom.js';
import { SUFFIXES, example } from './bridge-text.js';
import { laneOffer } from './lane-offer.js';

const UNITS = { metric: 'Metric', us: 'US' };
const HEADINGS = { forward: 'At the start', reverse: 'At the far end' };
const EFFECTS = { moment: 'Moment', shear: 'Shear', 'shear before': 'Shear before a support' };
const MODELS = {
  'FLM4 long-distance': 'FLM4, long distance',
  'FLM4 medium-distance': 'FLM4, medium distance',
  'FLM4 local': 'FLM4, local traffic',
  FLM3: 'FLM3',
  AASHTO: 'AASHTO fatigue truck',
};
const DETAILS = [
  ...[160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36].map((category) => `EN ${category}`),
  'EN shear 100',
  'EN shear 80',
  ...['A', 'B', "B'", 'C', "C'", 'D', 'E', "E'"].map((category) => `AASHTO ${category}`),
];
const PARTS = { opened: 'opening date', spans: 'spans', lanes: 'lanes', sections: 'sections', design_traffic: 'design traffic', costs: 'costs' };
const NUMERIC = { inputmode: 'decimal' };

const idOf = (name) =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 64);

/** A sentence on the parts of a form that nobody has touched, if there are any. */
export function untouched(form) {
  const same = Object.keys(PARTS).filter((part) => JSON.stringify(form[part]) === JSON.stringify(example()[part]));
  return same.length === 0 ? [] : [`Still as in the example: ${same.map((part) => PARTS[part]).join(', ')}. Check that they are your bridge’s.`];
}

/** Edits `form` in place, and calls `changed` after each edit. */
export function bridgeForm(form, changed) {
  const element = h('div', { class: 'view' });
  const offer = laneOffer(form, (lanes) => {
    form.lanes = lanes;
    rearranged();
  });
  let atFault = null;

  /** `keys` are what the service's messages call the value, so that its field can be marked. */
  function entry(label, owner, property, keys, { choices, hint, after, ...attributes } = {}) {
    const common = { name: keys[0].replace(/\W+/g, '_').replace(/_$/, ''), 'data-keys': keys.join(' ') };
    const control = choices
      ? h('select', common, Object.entries(choices).map(([value, text]) => h('option', { value }, text)))
      : h('input', { ...common, autocomplete: 'off', ...attributes });
    control.value = owner[property];
    control.oninput = control.onchange = () => {
      const before = owner[property];
      if (control.value === before) return;
      owner[property] = control.value;
      after?.(before);
      changed();
    };
    return field(label, control, hint);
  }

  /** Typing a dimension forgets what it was in any other unit. */
  function dimension(label, owner, property, measure, keys, more) {
    const unit = SUFFIXES[form.units][measure];
    const typed = { text: owner[property][unit] ?? '' };
    const after = () => (owner[property] = { [unit]: typed.text });
    return entry(`${label} (${unit.replace('2', '²').replace('3', '³')})`, typed, 'text', keys, { ...NUMERIC, ...more, after });
  }

  function rearranged(focus) {
    draw();
    changed();
    element.querySelector(focus)?.focus();
  }

  function rows(list, noun, fields, fresh) {
    const remove = (i) => {
      list.splice(i, 1);
      rearranged(`[data-adds=${noun}]`);
    };
    const add = () => {
      list.push(fresh(list.at(-1)));
      rearranged(`.rows.${noun} > :last-child input`);
    };
    const row = (item, i) =>
      h(
        'div',
        { role: 'group', 'aria-label': `${noun} ${i + 1}` },
        h('div', { class: 'controls tight' }, fields(item, i + 1)),
        list.length > 1 && h('button', { type: 'button', class: 'quiet', 'aria-label': `Remove ${noun} ${i + 1}`, onclick: () => remove(i) }, '✕'),
      );
    return [
      h('div', { class: `rows ${noun}` }, list.map(row)),
      h('button', { type: 'button', class: 'quiet more', 'data-adds': noun, onclick: add }, `Add a ${noun}`),
    ];
  }

  function followName(before) {
    if (form.id === idOf(before)) form.id = element.querySelector('[name=id]').value = idOf(form.name);
  }

  function lane(item, n) {
    const own = (label, key, more) => entry(label, item, key, [`lanes[${n}].${key}`], more);
    return [
      own('Site', 'site'),
      own('Lane', 'lane', NUMERIC),
      own('Direction code', 'direction', { ...NUMERIC, placeholder: 'Any' }),
      own('Vehicles enter', 'heading', { choices: HEADINGS }),
      own('Girder’s share', 'girder_share', { ...NUMERIC, placeholder: '0 to 1' }),
    ];
  }

  function section(item, n) {
    const keys = (...names) => names.map((name) => `sections[${n}].${name}`);
    const [size, measure] = item.effect === 'moment' ? ['Modulus', 'modulus'] : ['Shear area', 'area'];
    return [
      entry('Name', item, 'id', keys('id', 'id_prefix')),
      dimension('Position', item, 'x', 'length', keys('x', 'from')),
      dimension('Again every', item, 'every', 'length', keys('every'), { placeholder: 'Only here' }),
      entry('Effect', item, 'effect', keys('effect'), { choices: EFFECTS, after: () => rearranged(`[name=sections_${n}_effect]`) }),
      dimension(size, item, 'size', measure, keys('section_modulus', 'shear_area')),
      entry('Detail category', item, 'detail', keys('detail'), { list: 'details' }),
    ];
  }

  function draw() {
    const controls = (...fields) => h('div', { class: 'controls pairs' }, fields);
    const top = (label, key, more) => entry(label, form, key, [key], more);
    const inBlock = (block) => (label, key, more = NUMERIC) => entry(label, form[block], key, [`${block}.${key}`], more);
    const [design, cost] = [inBlock('design_traffic'), inBlock('costs')];
    const choices = (id, values) => h('datalist', { id }, values.map((value) => h('option', { value })));
    element.replaceChildren(
      card(
        { title: 'Bridge', note: 'The figures are an example. Put in your own.' },
        controls(
          top('Name', 'name', { after: followName }),
          top('Id', 'id'),
          top('Opened', 'opened', { type: 'date' }),
          top('Lifetime (years)', 'lifetime_years', NUMERIC),
          top('Time zone', 'timezone', { list: 'zones' }),
          top('Units', 'units', { choices: UNITS, after: () => rearranged('[name=units]') }),
        ),
        choices('zones', ['UTC', ...Intl.supportedValuesOf('timeZone')]),
      ),
      card(
        { title: 'Spans', note: 'One girder, continuous over pinned supports.' },
        rows(form.spans, 'span', (item, n) => dimension(`Span ${n}`, item, 'length', 'length', [`structure.spans[${n}]`, 'structure.spans']), (last) => ({ ...last })),
      ),
      card(
        { title: 'Lanes', note: 'As the weigh-in-motion site numbers them, with the part of each vehicle that the girder carries. Design traffic runs in the first.' },
        offer.element,
        rows(form.lanes, 'lane', lane, (last) => ({ ...last, lane: String(Number(last.lane) + 1 || ''), girder_share: '' })),
      ),
      card(
        { title: 'Sections', note: 'The fatigue details to watch, by their distance from the start.' },
        rows(form.sections, 'section', section, (last) => ({ ...last, id: '', x: {}, every: {} })),
        choices('details', DETAILS),
      ),
      card(
        { title: 'Design traffic', note: 'It stands in until traffic has been measured.' },
        controls(design('Load model', 'model', { choices: MODELS }), design('Vehicles a year', 'vehicles_per_year')),
      ),
      card(
        { title: 'Costs' },
        controls(
          cost('Currency', 'currency', {}),
          cost('Construction', 'initial'),
          cost('Maintenance a year', 'maintenance_per_year'),
          cost('Inspection a year', 'inspection_per_year'),
          cost('Failure of one section', 'failure'),
          cost('Repair of one section', 'repair'),
          entry('Discount rate (%)', form.costs, 'discount_percent', ['costs.discount_rate'], NUMERIC),
        ),
      ),
    );
  }

  draw();
  return {
    element,
    offer,
    /** Marks the field that a fault names, or with null none. */
    mark(fault) {
      const key = fault?.message.split(': ')[0].replace(/_(m|ft|in)[23]?\b/, '');
      const controls = [...element.querySelectorAll('[data-keys]')];
      atFault =
        controls.find((one) => one.dataset.keys.split(' ').includes(key)) ??
        controls.find((one) => one.dataset.keys.startsWith(`${key}.`));
      controls.forEach((one) => one.setAttribute('aria-invalid', one === atFault));
    },
    goToFault() {
      atFault?.focus();
      atFault?.scrollIntoView({ block: 'center' });
    },
  };
}
